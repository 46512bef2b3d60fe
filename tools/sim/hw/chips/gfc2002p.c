// SPDX-License-Identifier: GPL-2.0
/* The GFC2002P's keys. Its LEDs are only pins, whose lines user space reads for itself. */
#include "chips.h"

#define KAPS	4

struct gfc2002p {
	struct lcdsim_model model;
	int kap[KAPS], d1, d2_blue, d2_red;
	int pressed;		/* bit 0 is S1 */
	struct lcdsim_watch watch;
};

#define to_gfc2002p(m)	container_of(m, struct gfc2002p, model)
#define KAP(n)		BIT((n) - 1)

/* The pins that S1 to S4 join */
static const u8 keys[] = {
	KAP(1) | KAP(4), KAP(1) | KAP(2), KAP(3) | KAP(2), KAP(3) | KAP(4),
};

static const struct lcdsim_field gfc2002p_fields[] = {
	LCDSIM_PINS(struct gfc2002p, kap, KAPS),
	LCDSIM_PINS(struct gfc2002p, d1, 1),
	LCDSIM_PINS(struct gfc2002p, d2_blue, 1),
	LCDSIM_PINS(struct gfc2002p, d2_red, 1),
	LCDSIM_FIELD(REGISTER, struct gfc2002p, pressed, 0, 15),
	{ }
};

/* All pins that pressed keys join to @pins. There are no diodes, so three keys make a fourth. */
static u32 joined(const struct gfc2002p *front, u32 pins)
{
	for (int pass = 1; pass < KAPS; pass++)
		for (int key = 0; key < ARRAY_SIZE(keys); key++)
			if (front->pressed & BIT(key) && pins & keys[key])
				pins |= keys[key];
	return pins;
}

static void update(struct lcdsim_model *model, u64 now)
{
	struct gfc2002p *front = to_gfc2002p(model);
	u32 outputs = front->watch.outputs, levels = front->watch.levels;
	u32 high = joined(front, outputs & levels), low = joined(front, outputs & ~levels);

	if (high & low)
		lcdsim_violation(model, now, "pressed keys short a high output to a low one");

	lcdsim_watch_drive(&front->watch, (high | low) & ~outputs, ~low);
}

static void pins_changed(struct lcdsim_watch *watch, u32 toggled, u64 now)
{
	update(&container_of(watch, struct gfc2002p, watch)->model, now);
}

static int gfc2002p_attach(struct lcdsim_model *model)
{
	struct gfc2002p *front = to_gfc2002p(model);

	front->watch.changed = pins_changed;
	return lcdsim_watch_add(&front->watch, front->kap, KAPS, 0);
}

static void gfc2002p_detach(struct lcdsim_model *model)
{
	lcdsim_watch_remove(&to_gfc2002p(model)->watch);
}

const struct lcdsim_kind lcdsim_gfc2002p = {
	.name = "gfc2002p",
	.size = sizeof(struct gfc2002p),
	.fields = { lcdsim_model_fields, gfc2002p_fields },
	.attach = gfc2002p_attach,
	.detach = gfc2002p_detach,
	.after_set = update,
};
