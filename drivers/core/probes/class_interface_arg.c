// SPDX-License-Identifier: GPL-2.0
#include <linux/device.h>

int add_dev(struct device *dev, struct class_interface *interface);

struct class_interface interface = { .add_dev = add_dev };
