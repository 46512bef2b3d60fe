/* SPDX-License-Identifier: GPL-2.0 */
/* The live device tree. A node is the path of its folder in sysfs. */
#ifndef LCDCTL_DEVICETREE_H
#define LCDCTL_DEVICETREE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define DT_ROOT	"/sys/firmware/devicetree/base"

/* One entry of a *-gpios property. */
struct dt_gpio {
	const char *controller;
	unsigned int line;
	bool active_low;
};

const char *const *dt_nodes(void);
const char *dt_parent(const char *node);
const char *dt_label(const char *label);
const char *dt_path(const char *path);
const char *dt_follow(const char *node, const char *property);
const char *dt_device(const char *node);
const char *dt_gpiochip(const char *node);
bool dt_bound(const char *node);
bool dt_on_bus(const char *node, const char *bus);
bool dt_enabled(const char *node);
bool dt_list_has(const char *list, size_t size, const char *name);
bool dt_compatible(const char *node, const char *compatible);
size_t dt_cells(const char *node, const char *property, uint32_t **cells);
long dt_number(const char *node, const char *property);
size_t dt_gpios(const char *node, const char *property, struct dt_gpio **gpios);

#endif
