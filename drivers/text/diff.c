// SPDX-License-Identifier: GPL-2.0
/* The fewest addresses and bytes that bring a text controller's RAM up to date */

#include <linux/export.h>

#include "diff.h"

static void lcdkit_seek(struct lcdkit_script *script, struct lcdkit_cells *sent, unsigned int i)
{
	if (sent->counter != i)
		lcdkit_script_add(script, LCDKIT_STEP_SEEK | i);
	sent->counter = i;
}

/* Returns whether byte @i of RAM had to be written. */
static bool lcdkit_update(struct lcdkit_script *script, struct lcdkit_cells *sent,
			  const struct lcdkit_cells *wanted, unsigned int i)
{
	if (wanted->ram[i] == LCDKIT_ANY || wanted->ram[i] == sent->ram[i])
		return false;

	lcdkit_seek(script, sent, i);
	lcdkit_script_add(script, LCDKIT_STEP_DATA | wanted->ram[i]);
	sent->ram[i] = wanted->ram[i];

	if (i < LCDKIT_RING)
		sent->counter = (i + 1) % LCDKIT_RING;
	else
		sent->counter = i + 1 < LCDKIT_CELLS_SIZE ? i + 1 : LCDKIT_ANY;

	return true;
}

static bool lcdkit_follows_change(const struct lcdkit_cells *sent,
				  const struct lcdkit_cells *wanted, unsigned int i)
{
	i = (i + LCDKIT_RING - 1) % LCDKIT_RING;

	return wanted->ram[i] != sent->ram[i];
}

/*
 * The cells are a ring. Each run of changed cells costs an address, and rewriting
 * a gap never costs less than that, so all that can be saved is the address
 * of a run that starts at the counter, and that of a cursor at a run's end.
 */
static void lcdkit_update_ring(struct lcdkit_script *script, struct lcdkit_cells *sent,
			       const struct lcdkit_cells *wanted)
{
	bool in_ring = sent->counter != LCDKIT_ANY && sent->counter < LCDKIT_RING;
	unsigned int i, start = in_ring ? sent->counter : 0;

	if (in_ring && !lcdkit_follows_change(sent, wanted, start))
		while (lcdkit_update(script, sent, wanted, sent->counter))
			;

	/* Go round to end at the cursor; without one, from anywhere but the middle of a run. */
	for (i = 0; i < LCDKIT_RING && lcdkit_follows_change(sent, wanted, start); i++)
		start = (start + 1) % LCDKIT_RING;
	if (wanted->counter != LCDKIT_ANY)
		start = wanted->counter;

	for (i = 0; i < LCDKIT_RING; i++)
		lcdkit_update(script, sent, wanted, (start + i) % LCDKIT_RING);
}

/**
 * lcdkit_cells_diff() - work out what to write
 * @sent: the controller's RAM; on return, as it is once @script has run
 * @wanted: what it should be
 * @script: gets the steps added
 */
void lcdkit_cells_diff(struct lcdkit_cells *sent, const struct lcdkit_cells *wanted,
		       struct lcdkit_script *script)
{
	for (unsigned int i = LCDKIT_RING; i < LCDKIT_CELLS_SIZE; i++)
		lcdkit_update(script, sent, wanted, i);
	lcdkit_update_ring(script, sent, wanted);

	if (wanted->counter != LCDKIT_ANY)
		lcdkit_seek(script, sent, wanted->counter);
}
EXPORT_SYMBOL_GPL(lcdkit_cells_diff);
