// SPDX-License-Identifier: GPL-2.0
/*
 * What all parts share: the settings, and the trace
 */

#include <drm/drm_modes.h>

#include "tft.h"

#define TRACE_LINE	160

u32 tft_pi = 4;
bool tft_console;
u32 tft_supply_failures;

struct debugfs_blob_wrapper tft_traced;

void tft_trace(u64 now, const char *format, ...)
{
	char text[TRACE_LINE - 24];
	va_list args;

	if (tft_traced.size > TFT_TRACE_SIZE - TRACE_LINE)
		return;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);

	if (tft_traced.size > TFT_TRACE_SIZE - 3 * TRACE_LINE)
		strscpy(text, "fault the trace is full", sizeof(text));
	tft_traced.size += scnprintf(tft_traced.data + tft_traced.size, TRACE_LINE,
				     "%llu %s\n", now, text);
}

void tft_trace_video(u64 now, const char *source, u32 format, u32 clock_khz,
		     const struct drm_display_mode *mode)
{
	tft_trace(now, "video %s %u %u %u %u %u %u", source, format, clock_khz,
		  mode->hdisplay, mode->htotal, mode->vdisplay, mode->vtotal);
}
