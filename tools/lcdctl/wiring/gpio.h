/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The little that lcdctl needs of libgpiod, whose API changed entirely with
 * version 2. The Makefile builds either gpio-v1.c or gpio-v2.c.
 *
 * @path is a /dev/gpiochipN. Failure is -1 or NULL, with errno set.
 */
#ifndef LCDCTL_GPIO_H
#define LCDCTL_GPIO_H

#include <stdbool.h>

#define GPIO_CONSUMER	"lcdctl"

struct gpio_output;

/* Sets @consumer to NULL for a free line, and to "" if its holder has no name. */
int gpio_consumer(const char *path, unsigned int offset, const char **consumer);

/* The line is held until the program ends. */
struct gpio_output *gpio_take(const char *path, unsigned int offset, bool high);
int gpio_set(struct gpio_output *output, bool high);

#endif
