/* SPDX-License-Identifier: GPL-2.0 */
/* Show standard input as it arrives. */
#ifndef LCDCTL_FOLLOW_H
#define LCDCTL_FOLLOW_H

#include "draw/canvas.h"

/* Liquid crystal shows no more than this. */
#define FRAME_MS	50

/**
 * struct follower - what to make of the lines
 * @canvas: where they are shown
 * @take: gets each line, cut to MAX_LINE; one that has not @ended comes again
 * @draw: draws what was taken, and tells whether the picture moves by itself
 * @data: for both
 */
struct follower {
	struct canvas *canvas;
	void (*take)(void *data, const char *line, bool ended);
	bool (*draw)(void *data);
	void *data;
};

void follow(const struct follower *follower);

#endif
