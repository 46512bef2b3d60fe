// SPDX-License-Identifier: GPL-2.0
/* GPIO lines through libgpiod 1.x. */

#include <gpiod.h>

#include "base/util.h"
#include "wiring/gpio.h"

struct gpio_output {
	struct gpiod_line *line;
};

int gpio_consumer(const char *path, unsigned int offset, const char **consumer)
{
	struct gpiod_chip *chip = gpiod_chip_open(path);
	struct gpiod_line *line;

	if (!chip)
		return -1;

	*consumer = NULL;
	line = gpiod_chip_get_line(chip, offset);
	if (line && gpiod_line_is_used(line))
		*consumer = format("%s", gpiod_line_consumer(line) ?: "");
	gpiod_chip_close(chip);

	return line ? 0 : -1;
}

struct gpio_output *gpio_take(const char *path, unsigned int offset, bool high)
{
	struct gpio_output *output = zalloc(1, sizeof(*output));
	struct gpiod_chip *chip = gpiod_chip_open(path);

	output->line = chip ? gpiod_chip_get_line(chip, offset) : NULL;
	if (!output->line || gpiod_line_request_output(output->line, GPIO_CONSUMER, high))
		return NULL;

	return output;
}

int gpio_set(struct gpio_output *output, bool high)
{
	return gpiod_line_set_value(output->line, high);
}
