// SPDX-License-Identifier: GPL-2.0
/* Setting the controllers up and keeping them in step with the wanted text */

#include <linux/cleanup.h>

#include "st7066u.h"

/* The datasheet's 37 us and 1.52 ms are at 270 kHz; the oscillator may run at 190 kHz. */
#define ST7066U_EXEC_NS		53000
#define ST7066U_HOME_US		2400	/* 2160 by that ratio, but this has been measured */

const struct lcdkit_timing st7066u_timing = {
	.cmd_ns = ST7066U_EXEC_NS,
	.data_ns = ST7066U_EXEC_NS,
	.poll_ns = 80000,	/* Sitronix asks for this before the busy flag is read */
	.pulse_ns = 460,	/* at 3 V */
	.pause_ns = 140,
	.cycle_ns = 1200,
};

static void st7066u_select_all(struct lcdkit_bus *bus)
{
	bus->selected = GENMASK(bus->nr_chips - 1, 0);
}

static void st7066u_off(struct lcdkit_display *display)
{
	st7066u_select_all(display->bus);
	lcdkit_bus_cmd(display->bus, ST7066U_DISPLAY_CONTROL);
}

static void st7066u_init(struct lcdkit_display *display, bool cold)
{
	struct st7066u *lcd = to_st7066u(display);
	u8 function = st7066u_function(&lcd->glass, &lcd->shown);
	unsigned int chip;

	st7066u_select_all(display->bus);
	/* Or a healthy 8-bit controller would drop to one line for milliseconds. */
	display->bus->resync_low = function & 0xf;
	lcdkit_bus_resync(display->bus);
	lcdkit_bus_cmd(display->bus, function);
	if (cold)
		st7066u_off(display);

	for (chip = 0; chip < lcd->glass.chips; chip++) {
		st7066u_forget(&lcd->sent[chip]);
		lcd->sent[chip].function = function;
	}
}

static void st7066u_run(struct lcdkit_bus *bus, const struct st7066u_script *script)
{
	unsigned int i;

	for (i = 0; i < script->len; i++) {
		u16 step = script->steps[i];
		enum lcdkit_reg reg = step & ST7066U_STEP_DATA ? LCDKIT_DATA : LCDKIT_CMD;
		u8 byte = step & ~ST7066U_STEP_DATA;

		lcdkit_bus_write(bus, reg, &byte, 1);
		if (step == ST7066U_RETURN_HOME)
			lcdkit_bus_delay(bus, ST7066U_HOME_US);
	}
}

/* Returns whether the user has asked for the controllers to be set up again. */
static bool st7066u_take_screen(struct st7066u *lcd)
{
	bool reinit;

	guard(spinlock)(&lcd->lock);

	st7066u_screen_settle(&lcd->screen);
	lcd->shown = lcd->screen;
	reinit = lcd->reinit;
	lcd->reinit = false;

	return reinit;
}

static void st7066u_flush(struct lcdkit_display *display)
{
	struct st7066u *lcd = to_st7066u(display);
	unsigned int chip;

	if (st7066u_take_screen(lcd))
		st7066u_init(display, false);

	st7066u_assign_slots(&lcd->glass, &lcd->shown, &lcd->slots);
	for (chip = 0; chip < lcd->glass.chips; chip++) {
		st7066u_render(&lcd->glass, &lcd->shown, &lcd->slots, chip, &lcd->wanted);
		st7066u_diff(&lcd->sent[chip], &lcd->wanted, &lcd->script);
		display->bus->selected = BIT(chip);
		st7066u_run(display->bus, &lcd->script);
	}
}

/* charlcd has a note of the backlight that has to follow. */
static void st7066u_light_chosen(struct lcdkit_display *display)
{
	if (st7066u_devlcd)
		st7066u_devlcd->light_chosen(&to_st7066u(display)->client);
}

const struct lcdkit_display_ops st7066u_display_ops = {
	.init = st7066u_init,
	.flush = st7066u_flush,
	.off = st7066u_off,
	.light_chosen = st7066u_light_chosen,
};
