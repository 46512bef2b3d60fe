// SPDX-License-Identifier: GPL-2.0
/* Look for a display on an I2C bus. No byte is written, so no other chip is disturbed. */

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <linux/i2c-dev.h>

#include "base/devicetree.h"
#include "base/util.h"
#include "wiring/scan.h"

#define MCP23008_REGISTERS	11

static int open_bus(const char *node)
{
	for (char **adapter = find_paths("/sys/bus/i2c/devices", "i2c-*"); *adapter; adapter++)
		if (same(resolve(*adapter, "of_node"), node))
			return open(format("/dev/%s", basename(*adapter)), O_RDWR);

	errno = ENODEV;
	return -1;
}

/* A PCF8574 gives its port again and again. An MCP23008 starts with IODIR set, and zeros. */
static const char *find_backpack(int fd)
{
	unsigned char bytes[MCP23008_REGISTERS];
	size_t zeros = 0;

	if (read(fd, bytes, sizeof(bytes)) < 0)
		return NULL;

	for (size_t i = 0; i < sizeof(bytes); i++)
		zeros += !bytes[i];
	return zeros >= sizeof(bytes) - 2 && memchr(bytes, 0xff, sizeof(bytes)) ? ",mcp23008" : "";
}

/* An ST7571 cannot be read, so it is only addressed, unless the adapter cannot do that. */
static const char *find_st7571(int fd)
{
	char byte;

	return !write(fd, "", 0) || (errno == EOPNOTSUPP && read(fd, &byte, 1) > 0) ? "" : NULL;
}

/*
 * For each chip that answers where one like @display can be, on its bus, the
 * parameters that it needs; with NULL after the last. An address that a driver
 * owns is left alone. Returns NULL, with errno set, if the bus cannot be opened.
 */
char **scan_i2c(const struct display *display)
{
	bool backpack = display->chip->connector == CONNECTOR_CLASSIC;
	int fd = open_bus(dt_bus(display->node));
	char **found = NULL;
	size_t count = 0;

	if (fd < 0)
		return NULL;

	for (unsigned int address = backpack ? 0x20 : 0x3c; address <= 0x3f; address++) {
		const char *kind;

		if ((address > 0x27 && address < 0x38) || ioctl(fd, I2C_SLAVE, address))
			continue;

		kind = backpack ? find_backpack(fd) : find_st7571(fd);
		if (kind)
			*append(found, count) = format("addr=%#x%s", address, kind);
	}
	append(found, count);
	close(fd);

	return found;
}
