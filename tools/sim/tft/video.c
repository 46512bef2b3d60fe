// SPDX-License-Identifier: GPL-2.0
/*
 * The DPI and LVDS outputs. Like the Pi's DPI drivers, they send the first bus
 * format of their connector, and a sync pulse only if the mode gives it a polarity.
 */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/timekeeping.h>

#include <drm/drm_connector.h>

#include "tft.h"

static void send(struct tft_pipe *pipe, bool on, const char *source)
{
	const struct drm_display_mode *mode = &pipe->simple.crtc.state->adjusted_mode;
	const struct drm_display_info *info = tft_pipe_info(pipe);
	u64 now = ktime_get_ns();

	if (!on) {
		tft_trace(now, "video");
		return;
	}

	tft_trace_video(now, source, info->num_bus_formats ? info->bus_formats[0] : 0,
			mode->clock, mode);
}

static void lvds_video(struct tft_pipe *pipe, bool on)
{
	send(pipe, on, "lvds");
}

/* The GPIOs of the DPI output's pin group, as a mask */
static u32 dpi_pins;

static void dpi_video(struct tft_pipe *pipe, bool on)
{
	u32 flags = pipe->simple.crtc.state->adjusted_mode.flags;
	u32 bus_flags = tft_pipe_info(pipe)->bus_flags;

	if (on)
		tft_trace(ktime_get_ns(), "dpi %u %d %d %d", dpi_pins,
			  flags & (DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_PHSYNC) &&
			  flags & (DRM_MODE_FLAG_NVSYNC | DRM_MODE_FLAG_PVSYNC),
			  !(bus_flags & DRM_BUS_FLAG_DE_LOW),
			  !(bus_flags & DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE));
	send(pipe, on, "dpi");
}

static const struct tft_output lvds_output = { .video = lvds_video };
static const struct tft_output dpi_output = { .video = dpi_video };

static int video_probe(struct platform_device *pdev)
{
	const struct tft_output *output = of_device_get_match_data(&pdev->dev);
	struct device_node *group = of_parse_phandle(pdev->dev.of_node, "pinctrl-0", 0);
	u32 pin;

	dpi_pins = 0;
	of_property_for_each_u32(group, "brcm,pins", pin)
		dpi_pins |= BIT(pin);
	of_node_put(group);

	/* The Pi 5 starts its DPI pixels with the CRTC, which is before the panel has power. */
	return devm_tft_pipe_add(&pdev->dev, output, output == &dpi_output && tft_pi >= 5);
}

static const struct of_device_id video_of_match[] = {
	{ .compatible = "lcdkit,sim-dpi", .data = &dpi_output },
	{ .compatible = "lcdkit,sim-lvds", .data = &lvds_output },
	{ }
};
MODULE_DEVICE_TABLE(of, video_of_match);

struct platform_driver tft_video_driver = {
	.probe = video_probe,
	.shutdown = tft_pipe_shutdown,
	.driver = {
		.name = "lcdsim-video",
		.of_match_table = video_of_match,
		.pm = &tft_pipe_pm_ops,
	},
};
