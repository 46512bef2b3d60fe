// SPDX-License-Identifier: GPL-2.0
/* The PCF8574 port expander. A port bit of 0 pulls its line low; a 1 is only a weak pull-up. */
#include <linux/bitops.h>

#include "chips.h"

struct pcf8574 {
	struct lcdsim_model model;
	int bus, address, first_line, port;
	struct lcdsim_i2c_target i2c;
};

static DECLARE_BITMAP(slots, LCDSIM_EXPANDERS);

#define to_pcf8574(m)	container_of(m, struct pcf8574, model)
#define FIELD(kind, member, max) LCDSIM_FIELD(kind, struct pcf8574, member, 0, max)

static const struct lcdsim_field pcf8574_fields[] = {
	FIELD(SETTING, bus, INT_MAX),
	FIELD(SETTING, address, 0x7f),
	FIELD(SETTING, first_line, 0),
	FIELD(REGISTER, port, 0xff),
	{ }
};

static void drive_port(struct lcdsim_model *model, u64 now)
{
	struct pcf8574 *pcf = to_pcf8574(model);

	for (int i = 0; i < 8; i++)
		lcdsim_line_host(pcf->first_line + i, pcf->port & BIT(i) ? LCDSIM_FLOATING : 0);
	lcdsim_lines_settle(now);
}

/* After a failed message the driver cannot know how far a strobe got. */
static int pass_on_error(struct pcf8574 *pcf, int error)
{
	if (error)
		lcdsim_upset_behind(pcf->first_line, 8);
	return error;
}

static int pcf8574_start(struct lcdsim_i2c_target *target, bool read, unsigned int len, u64 now)
{
	struct pcf8574 *pcf = container_of(target, struct pcf8574, i2c);

	pcf->model.wire_bytes++;
	return pass_on_error(pcf, lcdsim_transfer_start(&pcf->model, read ? 0 : len, now));
}

static int pcf8574_write(struct lcdsim_i2c_target *target, u8 byte, u64 now)
{
	struct pcf8574 *pcf = container_of(target, struct pcf8574, i2c);
	int ret = pass_on_error(pcf, lcdsim_transfer_byte(&pcf->model, now));

	if (ret)
		return ret;
	pcf->port = byte;
	drive_port(&pcf->model, now);
	return 0;
}

static u8 pcf8574_read(struct lcdsim_i2c_target *target, u64 now)
{
	struct pcf8574 *pcf = container_of(target, struct pcf8574, i2c);
	u8 byte = 0;

	lcdsim_transfer_byte(&pcf->model, now);
	for (int i = 0; i < 8; i++)
		byte |= lcdsim_lines[pcf->first_line + i].level << i;
	return byte;
}

static int pcf8574_attach(struct lcdsim_model *model)
{
	unsigned int slot = find_first_zero_bit(slots, LCDSIM_EXPANDERS);
	struct pcf8574 *pcf = to_pcf8574(model);

	if (slot == LCDSIM_EXPANDERS)
		return lcdsim_refuse("the board has room for %d expanders", LCDSIM_EXPANDERS);

	pcf->first_line = LCDSIM_GPIOS + 8 * slot;
	pcf->port = 0xff;
	pcf->i2c = (struct lcdsim_i2c_target){
		.bus = pcf->bus,
		.address = pcf->address,
		.start = pcf8574_start,
		.write = pcf8574_write,
		.read = pcf8574_read,
	};
	if (lcdsim_i2c_add(&pcf->i2c))
		return lcdsim_refuse("the I2C address is taken");
	set_bit(slot, slots);

	guard(raw_spinlock_irqsave)(&lcdsim_lock);
	for (int i = 0; i < 8; i++)
		lcdsim_line_pull(pcf->first_line + i, true);
	drive_port(model, ktime_get_ns());
	return 0;
}

static void pcf8574_detach(struct lcdsim_model *model)
{
	struct pcf8574 *pcf = to_pcf8574(model);

	lcdsim_i2c_remove(&pcf->i2c);
	clear_bit((pcf->first_line - LCDSIM_GPIOS) / 8, slots);
}

const struct lcdsim_kind lcdsim_pcf8574 = {
	.name = "pcf8574",
	.size = sizeof(struct pcf8574),
	.fields = { lcdsim_model_fields, pcf8574_fields },
	.attach = pcf8574_attach,
	.detach = pcf8574_detach,
	.after_set = drive_port,
};
