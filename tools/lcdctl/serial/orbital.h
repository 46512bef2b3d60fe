/* SPDX-License-Identifier: GPL-2.0 */
/* Matrix Orbital's serial protocol, translated into the language of /dev/lcd. */
#ifndef LCDCTL_ORBITAL_H
#define LCDCTL_ORBITAL_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#define LONGEST_COMMAND	11

/**
 * struct orbital - one program's connection
 * @lcd: takes the translation, in UTF-8
 * @answers: takes what goes back to the program
 * @raw: text is ROM codes, not Latin-1
 * @light: the last letter sent for the backlight, or 0
 * @command: the bytes of an unfinished command
 * @length: how many there are
 */
struct orbital {
	FILE *lcd;
	FILE *answers;
	bool raw;
	char light;
	uint8_t command[LONGEST_COMMAND];
	size_t length;
};

void orbital_take(struct orbital *orbital, uint8_t byte);
void orbital_press(struct orbital *orbital, int key);

#endif
