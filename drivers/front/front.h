/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The front ends: what user space opens. Each lasts until the device is unbound.
 */
#ifndef LCDKIT_FRONT_FRONT_H
#define LCDKIT_FRONT_FRONT_H

struct lcdkit_matrix;
struct lcdkit_text;

int devm_lcdkit_fbdev_attach(struct lcdkit_matrix *matrix);
int devm_lcdkit_drm_attach(struct lcdkit_matrix *matrix);
int devm_lcdkit_charlcd_attach(struct lcdkit_text *text);

#endif
