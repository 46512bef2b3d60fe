/* SPDX-License-Identifier: GPL-2.0 */
/* The controllers that lcdkit has a driver for. */
#ifndef LCDCTL_CHIP_H
#define LCDCTL_CHIP_H

/* The pins of a controller's modules */
enum connector {
	CONNECTOR_CLASSIC,	/* as on an HD44780 module, at 5 V */
	CONNECTOR_ST7571,
	CONNECTOR_SERIAL,	/* 4-line SPI at 3.3 V, in no common order */
	CONNECTOR_LVDS,
};

/**
 * struct chip - a controller
 * @name: what the names of its overlays start with
 * @module: the name of its driver and kernel module
 * @connector: how its modules are wired
 * @compatibles: what the driver binds to, with NULL after the last
 */
struct chip {
	const char *name;
	const char *module;
	enum connector connector;
	const char *compatibles[4];
};

/* The last has no name. */
extern const struct chip chips[];

const struct chip *chip_of_node(const char *node);
const struct chip *chip_of_overlay(const char *overlay);

#endif
