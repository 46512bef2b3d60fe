// SPDX-License-Identifier: GPL-2.0
/* GPIO lines through libgpiod 2.x. */

#include <gpiod.h>

#include "base/util.h"
#include "wiring/gpio.h"

struct gpio_output {
	struct gpiod_line_request *request;
	unsigned int offset;
};

int gpio_consumer(const char *path, unsigned int offset, const char **consumer)
{
	struct gpiod_chip *chip = gpiod_chip_open(path);
	struct gpiod_line_info *info;

	if (!chip)
		return -1;

	info = gpiod_chip_get_line_info(chip, offset);
	gpiod_chip_close(chip);
	if (!info)
		return -1;

	*consumer = NULL;
	if (gpiod_line_info_is_used(info))
		*consumer = format("%s", gpiod_line_info_get_consumer(info) ?: "");
	gpiod_line_info_free(info);

	return 0;
}

static enum gpiod_line_value level(bool high)
{
	return high ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
}

struct gpio_output *gpio_take(const char *path, unsigned int offset, bool high)
{
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	struct gpiod_request_config *request = gpiod_request_config_new();
	struct gpiod_line_config *lines = gpiod_line_config_new();
	struct gpio_output *output = zalloc(1, sizeof(*output));
	struct gpiod_chip *chip = gpiod_chip_open(path);

	if (!settings || !request || !lines || !chip)
		return NULL;

	gpiod_request_config_set_consumer(request, GPIO_CONSUMER);
	if (gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_OUTPUT) ||
	    gpiod_line_settings_set_output_value(settings, level(high)) ||
	    gpiod_line_config_add_line_settings(lines, &offset, 1, settings))
		return NULL;

	output->offset = offset;
	output->request = gpiod_chip_request_lines(chip, request, lines);

	gpiod_chip_close(chip);
	gpiod_line_config_free(lines);
	gpiod_request_config_free(request);
	gpiod_line_settings_free(settings);

	return output->request ? output : NULL;
}

int gpio_set(struct gpio_output *output, bool high)
{
	return gpiod_line_request_set_value(output->request, output->offset, level(high));
}
