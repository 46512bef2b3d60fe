// SPDX-License-Identifier: GPL-2.0
/*
 * The TFT-0163's timing limits, from both sides of each
 */

#include <kunit/test.h>

#include "panel/timing.c"

struct timing_case {
	const char *name;
	unsigned long clock;
	u32 h[4], v[4];		/* active, front porch, sync, back porch */
	const char *refusal;	/* part of the message, or NULL */
	enum display_flags flags;
};

#define XGA_H	{ 1024, 24, 136, 160 }
#define XGA_V	{ 768, 3, 6, 29 }
#define SHORT_H	{ 1024, 8, 8, 160 }
#define SHORT_V	{ 768, 1, 1, 20 }

static const struct timing_case timing_cases[] = {
	{ "typical", 65000000, XGA_H, XGA_V },
	{ "Pi 4 DSI", 62500000, XGA_H, XGA_V },
	{ "slowest clock, 55 Hz", 52140000, SHORT_H, SHORT_V },
	{ "fastest clock, 75 Hz", 71100000, SHORT_H, SHORT_V },
	{ "clock too slow", 52139999, SHORT_H, SHORT_V, "52.14 MHz" },
	{ "clock too fast", 71100001, XGA_H, XGA_V, "71.1 MHz" },
	{ "just 55 Hz", 59579520, XGA_H, XGA_V },
	{ "just under 55 Hz", 59579519, XGA_H, XGA_V, "55 Hz" },
	{ "line too short", 65000000, { 1024, 8, 8, 159 }, XGA_V, "176" },
	{ "frame too short", 65000000, XGA_H, { 768, 1, 1, 19 }, "22" },
	{ "wrong width", 65000000, { 1023, 24, 136, 160 }, XGA_V, "hactive" },
	{ "wrong height", 65000000, XGA_H, { 769, 3, 6, 29 }, "vactive" },
	{ "no hsync", 65000000, { 1024, 160, 0, 160 }, XGA_V, "hsync-len" },
	{ "no vsync", 65000000, XGA_H, { 768, 9, 0, 29 }, "vsync-len" },
	{ "interlaced", 65000000, XGA_H, XGA_V, "interlaced", DISPLAY_FLAGS_INTERLACED },
	{ "sum wraps 16 bits", 65000000, { 1024, 65536 + 24, 136, 160 }, XGA_V, "55 Hz" },
	{ "sum wraps 32 bits", 65000000, { 1024, U32_MAX, 161, 160 }, XGA_V, "55 Hz" },
	{ "product wraps 64 bits", 65000000, { 1024, U32_MAX - 1024, 1, 0 },
	  { 768, U32_MAX - 768, 1, 0 }, "55 Hz" },
};

static void timing_case_name(const struct timing_case *c, char *name)
{
	strscpy(name, c->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(timing, timing_cases, timing_case_name);

static void tft0163_test_limits(struct kunit *test)
{
	const struct timing_case *c = test->param_value;
	const struct videomode vm = {
		c->clock, c->h[0], c->h[1], c->h[3], c->h[2], c->v[0], c->v[1], c->v[3], c->v[2],
		c->flags
	};
	const char *refusal = tft0163_timing_check(&vm);

	if (!c->refusal) {
		KUNIT_EXPECT_STREQ(test, refusal ?: "", "");
		return;
	}

	KUNIT_ASSERT_NOT_NULL(test, refusal);
	KUNIT_EXPECT_NOT_NULL_MSG(test, strstr(refusal, c->refusal), "%s", refusal);
}

/* A host may take either end of the ranges that get_timings gives it. */
static void tft0163_test_ranges(struct kunit *test)
{
	const struct display_timing *t = &tft0163_timing;
	const struct videomode least = {
		t->pixelclock.min,
		t->hactive.min, t->hfront_porch.min, t->hback_porch.min, t->hsync_len.min,
		t->vactive.min, t->vfront_porch.min, t->vback_porch.min, t->vsync_len.min,
	};
	const struct videomode most = {
		t->pixelclock.max,
		t->hactive.max, t->hfront_porch.max, t->hback_porch.max, t->hsync_len.max,
		t->vactive.max, t->vfront_porch.max, t->vback_porch.max, t->vsync_len.max,
	};

	KUNIT_EXPECT_NULL(test, tft0163_timing_check(&least));
	KUNIT_EXPECT_NULL(test, tft0163_timing_check(&most));
}

static struct kunit_case tft0163_timing_cases[] = {
	KUNIT_CASE_PARAM(tft0163_test_limits, timing_gen_params),
	KUNIT_CASE(tft0163_test_ranges),
	{ }
};

static struct kunit_suite tft0163_timing_suite = {
	.name = "tft0163-timing",
	.test_cases = tft0163_timing_cases,
};

kunit_test_suite(tft0163_timing_suite);

MODULE_DESCRIPTION("KUnit tests of the TFT-0163's timing limits");
MODULE_LICENSE("GPL");
