/* SPDX-License-Identifier: GPL-2.0 */
/* What all models share. Each kind's structure begins with a struct lcdsim_model. */
#ifndef LCDSIM_MODEL_H
#define LCDSIM_MODEL_H

#include <linux/seq_file.h>

#include "board/board.h"

#define LCDSIM_CONTROLLERS	2	/* behind one glass */
#define LCDSIM_MESSAGES		16
#define LCDSIM_MESSAGE_SIZE	128

enum lcdsim_field_type {
	LCDSIM_SETTING,		/* an int that is given when attaching */
	LCDSIM_REGISTER,	/* an int that can be written at any time */
	LCDSIM_COUNTER,		/* a u64 */
	LCDSIM_MEMORY,		/* @max bytes, in hex */
};

/*
 * A member of a model that user space reads and writes by name. It has @count
 * values, @stride bytes apart, which start out as @min.
 */
struct lcdsim_field {
	const char *name;
	enum lcdsim_field_type type;
	size_t offset, count, stride;
	int min, max;
};

#define LCDSIM_FIELD(kind, parent, member, min, max) \
	{ #member, LCDSIM_##kind, offsetof(parent, member), 1, 0, min, max }
#define LCDSIM_ARRAY(kind, parent, member, n, min, max) \
	{ #member, LCDSIM_##kind, offsetof(parent, member), n, sizeof(int), min, max }
#define LCDSIM_PINS(parent, member, n) \
	LCDSIM_ARRAY(SETTING, parent, member, n, LCDSIM_NO_LINE, LCDSIM_LINES - 1)

/**
 * struct lcdsim_model - a piece of hardware on the board
 * @kind: what it is
 * @name: its folder in debugfs
 * @node: in the list of all models
 * @dir: that folder
 * @violations: how many rules were broken
 * @messages: about the first of them
 * @upset: something happened that the driver cannot know of, so no rule counts
 * @resync: for each controller, how far the driver has come in ending that
 * @strobe_line: the line that clocks it, by which an expander finds whom it upsets
 * @active_ns: when its bus was last used
 * @wire_bytes: bytes on SPI or I2C
 * @transfers: SPI transfers or I2C messages
 * @fail_skip: transfers to let pass before failing
 * @fail_count: transfers to fail after those
 * @fail_partial: deliver half of a failing transfer
 * @failed: transfers that were refused
 * @unplugged: does not answer
 * @bytes_left: before the present transfer fails, or -1
 */
struct lcdsim_model {
	const struct lcdsim_kind *kind;
	char name[32];
	struct list_head node;
	struct dentry *dir;

	int violations;
	char messages[LCDSIM_MESSAGES][LCDSIM_MESSAGE_SIZE];
	int upset;
	int resync[LCDSIM_CONTROLLERS];
	int strobe_line;

	u64 active_ns, wire_bytes, transfers;
	int fail_skip, fail_count, fail_partial, failed, unplugged;
	int bytes_left;
};

/**
 * struct lcdsim_kind - a kind of model
 * @name: as user space asks for it
 * @size: of its structure
 * @fields: tables of them, each ended by an empty entry
 * @attach: connect it as its settings say, without the lock; or return lcdsim_refuse()
 * @detach: the reverse, without the lock
 * @before_set: user space is about to write fields. Optional.
 * @after_set: it has done so. Optional.
 */
struct lcdsim_kind {
	const char *name;
	size_t size;
	const struct lcdsim_field *fields[5];
	int (*attach)(struct lcdsim_model *model);
	void (*detach)(struct lcdsim_model *model);
	void (*before_set)(struct lcdsim_model *model, u64 now);
	void (*after_set)(struct lcdsim_model *model, u64 now);
};

extern const struct lcdsim_field lcdsim_model_fields[];

/* Offer these kinds, up to a NULL, to user space. */
void lcdsim_models_init(const struct lcdsim_kind *const *kinds);

void lcdsim_fields_init(struct lcdsim_model *model);
int lcdsim_fields_parse(struct lcdsim_model *model, char *text, bool attaching);
void lcdsim_fields_show(struct lcdsim_model *model, struct seq_file *seq, bool memories);

/* Say why a request is refused, in the debugfs file "error". Returns -EINVAL. */
__printf(1, 2) int lcdsim_refuse(const char *format, ...);
extern char lcdsim_refusal[LCDSIM_MESSAGE_SIZE];

__printf(3, 4) void lcdsim_violation(struct lcdsim_model *model, u64 now, const char *format, ...);
void lcdsim_upset(struct lcdsim_model *model);
void lcdsim_upset_behind(int first_line, int count);

/* Account for a transfer and for each of its bytes. They return an injected error, or 0. */
int lcdsim_transfer_start(struct lcdsim_model *model, unsigned int len, u64 now);

static inline int lcdsim_transfer_byte(struct lcdsim_model *model, u64 now)
{
	if (model->bytes_left >= 0 && !model->bytes_left--) {
		lcdsim_upset(model);
		return -EIO;
	}
	model->wire_bytes++;
	model->active_ns = now;
	return 0;
}

/* Count a violation if something that needs @min_ns took only @ns. */
static inline void lcdsim_at_least(struct lcdsim_model *model, u64 now, const char *what,
				   s64 ns, u32 min_ns)
{
	if (unlikely(ns < min_ns))
		lcdsim_violation(model, now, "%s of %lld ns, below %u ns", what, ns, min_ns);
}

#endif
