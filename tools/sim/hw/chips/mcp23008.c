// SPDX-License-Identifier: GPL-2.0
/* The MCP23008 port expander, after Microchip's DS21919E. It raises no interrupts here. */
#include "expander.h"

enum { IODIR, IPOL, GPINTEN, DEFVAL, INTCON, IOCON, GPPU, INTF, INTCAP, GPIO, OLAT, REGISTERS };

#define IOCON_BITS	0x3e
#define IOCON_SEQOP	BIT(5)	/* the pointer stays where it is */

struct mcp23008 {
	struct lcdsim_expander expander;
	int registers[REGISTERS];
	int pointer;
	bool wants_pointer;
};

#define to_mcp23008(pointer, member) container_of(pointer, struct mcp23008, expander.member)

static const struct lcdsim_field mcp23008_fields[] = {
	LCDSIM_ARRAY(REGISTER, struct mcp23008, registers, REGISTERS, 0, 0xff),
	LCDSIM_FIELD(REGISTER, struct mcp23008, pointer, 0, OLAT),
	{ }
};

static void drive_port(struct lcdsim_model *model, u64 now)
{
	struct mcp23008 *mcp = to_mcp23008(model, model);
	const int *reg = mcp->registers;

	lcdsim_expander_drive(&mcp->expander, ~reg[IODIR], reg[OLAT], reg[GPPU], now);
}

/* The register that this byte is for */
static int take_pointer(struct mcp23008 *mcp)
{
	int pointer = mcp->pointer;

	if (!(mcp->registers[IOCON] & IOCON_SEQOP))
		mcp->pointer = (pointer + 1) % REGISTERS;
	return pointer;
}

static int mcp23008_start(struct lcdsim_i2c_target *target, bool read, unsigned int len, u64 now)
{
	to_mcp23008(target, i2c)->wants_pointer = !read;
	return lcdsim_expander_start(target, read, len, now);
}

static int mcp23008_write(struct lcdsim_i2c_target *target, u8 byte, u64 now)
{
	struct mcp23008 *mcp = to_mcp23008(target, i2c);
	struct lcdsim_model *model = &mcp->expander.model;
	int reg, ret = lcdsim_expander_byte(&mcp->expander, now);

	if (ret)
		return ret;

	if (mcp->wants_pointer) {
		mcp->wants_pointer = false;
		if (byte < REGISTERS)
			mcp->pointer = byte;
		else
			lcdsim_violation(model, now, "there is no register 0x%02x", byte);
		return 0;
	}

	reg = take_pointer(mcp);
	if (reg != INTF && reg != INTCAP)
		mcp->registers[reg == GPIO ? OLAT : reg] = reg == IOCON ? byte & IOCON_BITS : byte;
	drive_port(model, now);
	return 0;
}

static u8 mcp23008_read(struct lcdsim_i2c_target *target, u64 now)
{
	struct mcp23008 *mcp = to_mcp23008(target, i2c);
	int reg = take_pointer(mcp);

	lcdsim_transfer_byte(&mcp->expander.model, now);
	if (reg != GPIO)
		return mcp->registers[reg];
	return lcdsim_expander_levels(&mcp->expander) ^
	       (mcp->registers[IPOL] & mcp->registers[IODIR]);
}

static int mcp23008_attach(struct lcdsim_model *model)
{
	struct mcp23008 *mcp = to_mcp23008(model, model);

	if (mcp->expander.address >> 3 != 0x20 >> 3)
		return lcdsim_refuse("an MCP23008 is at 0x20 to 0x27");

	mcp->registers[IODIR] = 0xff;
	mcp->expander.i2c.start = mcp23008_start;
	mcp->expander.i2c.write = mcp23008_write;
	mcp->expander.i2c.read = mcp23008_read;
	return lcdsim_expander_attach(&mcp->expander);
}

const struct lcdsim_kind lcdsim_mcp23008 = {
	.name = "mcp23008",
	.size = sizeof(struct mcp23008),
	.fields = { lcdsim_model_fields, lcdsim_expander_fields, mcp23008_fields },
	.attach = mcp23008_attach,
	.detach = lcdsim_expander_detach,
	.after_set = drive_port,
};
