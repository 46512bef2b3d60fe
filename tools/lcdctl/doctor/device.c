// SPDX-License-Identifier: GPL-2.0
/* Doctor's checks of one display: why it has no driver, or why it is dark with one. */

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/klog.h>
#include <sys/syslog.h>
#include <unistd.h>

#include <linux/fb.h>

#include "base/util.h"
#include "doctor/device.h"
#include "doctor/kernel.h"
#include "doctor/report.h"
#include "wiring/holder.h"
#include "wiring/pinout.h"

#define SYSLOG_ACTION_READ_ALL		3
#define SYSLOG_ACTION_SIZE_BUFFER	10

#define AS_ROOT		"Run 'sudo lcdctl doctor' to learn more."

static void report_on(const struct display *display, enum verdict verdict, const char *finding,
		      const char *remedy)
{
	report(verdict, format("%s: %s", display->name, finding), remedy);
}

static const char *how_to_bind(const struct display *display)
{
	return format("echo %s | sudo tee %s/bind", display->name, display_driver_dir(display));
}

/* The node is there, but its bus has not made a device of it. */
static void check_bus(const struct display *display)
{
	const char *bus = dt_parent(display->node);
	long address = dt_number(display->node, "reg");

	for (const char *const *node = dt_nodes(); *node; node++) {
		if (same(dt_parent(*node), bus) && dt_device(*node) &&
		    address >= 0 && dt_number(*node, "reg") == address) {
			report_on(display, PROBLEM,
				  format("its chip select or address is taken by %s",
					 basename(*node)),
				  "Remove the other device's overlay, or move one with spi0-1 or addr=.");
			return;
		}
	}

	report_on(display, PROBLEM,
		  format("its bus %s is %s", basename(bus),
			 dt_enabled(bus) ? "not running, or has no such address" : "disabled"),
		  "Look in config.txt for a later line that turns the bus off, and in dmesg for errors.");
}

/* A line that is in use while the driver that wants it is unbound belongs to someone else. */
static bool check_pins(const struct display *display)
{
	struct wiring wiring = wiring_of(display);
	bool all_free = true;

	for (const struct wire *wire = wiring.wires; wire < wiring_end(&wiring); wire++) {
		const char *holder;

		if (!wire->gpio.controller || dt_bound(wire->owner) ||
		    wire_holder(wire, &holder) || !holder)
			continue;

		report_on(display, PROBLEM,
			  format("%s (header pin %s), its %s, is held by %s",
				 wire_line(wire), wire_header_pin(wire), wire->signal, holder),
			  "Stop that program or remove that overlay, or choose another pin; then reboot.");
		all_free = false;
	}

	return all_free;
}

/* What the kernel gives as the reason if the probe is deferred, or else NULL. */
static const char *deferral(const struct display *display)
{
	char *list = read_attr("/sys/kernel/debug", "devices_deferred");

	while (list) {
		const char *line = strsep(&list, "\n");
		const char *reason = skip_prefix(line, format("%s\t", display->name));

		if (reason)
			return *reason ? reason : "it waits for another device";
	}

	if (read_number(display->sysfs, "waiting_for_supplier") == 1)
		return "it waits for another device";
	return NULL;
}

/*
 * Sets @cause to the error with which the last probe failed, or NULL if the log
 * has none. Returns false if the log cannot be read.
 */
static bool probe_failure(const struct display *display, const char **cause)
{
	const char *prefix = format(" %s %s: ", display->chip->module, display->name);
	const char *failed = format("probe of %s failed", display->name);
	int size = klogctl(SYSLOG_ACTION_SIZE_BUFFER, NULL, 0);
	const char *error = NULL;
	char *log;

	if (size < 0)
		return false;

	log = zalloc(size + 1, 1);
	if (klogctl(SYSLOG_ACTION_READ_ALL, log, size) < 0)
		return false;

	*cause = NULL;
	while (log) {
		const char *line = strsep(&log, "\n");
		const char *text = strstr(line, prefix);

		/* The driver core's closing line has had two wordings. */
		text = text ? text + strlen(prefix) : strstr(line, failed);
		if (!text)
			continue;

		if (skip_prefix(text, "probe with driver ") || skip_prefix(text, failed)) {
			*cause = error ?: text;
			error = NULL;
		} else if (atoi(line + 1) <= LOG_ERR) {
			error = text;
		}
	}

	return true;
}

static void check_probe(const struct display *display)
{
	const char *cause = deferral(display);

	if (cause)
		report_on(display, PROBLEM, format("its probe is deferred: %s", cause),
			  "Load or enable the GPIO controller, regulator or backlight that it needs.");
	else if (!probe_failure(display, &cause))
		report_on(display, PROBLEM, "it has no driver, and the kernel's log cannot be read",
			  AS_ROOT);
	else if (cause)
		report_on(display, PROBLEM, format("its probe failed: %s", cause),
			  format("Mend the parameters and reboot, or the wires and run: %s",
				 how_to_bind(display)));
	else
		report_on(display, PROBLEM, "its driver has been unbound",
			  format("Run: %s", how_to_bind(display)));
}

/* The sysfs folder of the framebuffer console if it is active, or NULL. */
static const char *active_fbcon(void)
{
	for (char **console = find_paths("/sys/class/vtconsole", "*"); *console; console++)
		if (strstr(read_attr(*console, "name") ?: "", "frame buffer") &&
		    read_number(*console, "bind") == 1)
			return *console;

	return NULL;
}

/* Only the virtual terminal in front draws. */
static void check_console(const struct display *display)
{
	const char *active = read_attr("/sys/class/tty/tty0", "active");
	const char *fbcon = active_fbcon();
	struct fb_con2fbmap map = {};
	int fd;

	if (!active || !fbcon)
		return;

	map.console = atoi(active + strlen("tty"));
	fd = open(display->dev, O_RDONLY);
	if (fd >= 0 && !ioctl(fd, FBIOGET_CON2FBMAP, &map) &&
	    same(format("/dev/fb%u", map.framebuffer), display->dev))
		report_on(display, PROBLEM,
			  format("the console draws on %s, over any picture", display->dev),
			  format("Add fbcon=map:9 to cmdline.txt, or for now run: %s",
				 format("echo 0 | sudo tee %s/bind", fbcon)));
	close(fd);
}

static void check_access(const struct display *display)
{
	const char *path = display->features & HAS_TEXT ? format("%s/text", display->sysfs) :
							  display->dev;

	if (path && access(path, W_OK))
		report_on(display, PROBLEM, format("cannot write to %s: %s", path, strerror(errno)),
			  "Join the video group (sudo adduser $USER video), and log in again.");
}

/* Reading the text, or fsync, waits for the glass and returns the error of the bus. */
static void check_transfers(const struct display *display)
{
	bool failed = false;

	if (display->features & HAS_TEXT) {
		failed = !read_attr(display->sysfs, "text") && errno != EACCES;
	} else if (display->features & HAS_PIXELS) {
		int fd = open(display->dev, O_RDONLY);

		failed = fd >= 0 && fsync(fd);
	}

	if (failed && (errno == ENXIO || errno == EREMOTEIO))
		report_on(display, PROBLEM,
			  format("its bus fails: nothing answers at the I2C address %#lx",
				 dt_number(display->node, "reg")),
			  format("Check its supply, its wires and addr=.%s",
				 display->features & HAS_PIXELS ? " It may need ignore_nak." : ""));
	else if (failed)
		report_on(display, PROBLEM, format("its bus fails: %s", strerror(errno)),
			  "Check its supply and its wires. The driver keeps trying.");
}

static void check_working(const struct display *display)
{
	const char *run = format("Run: lcdctl -d %s", display->name);

	report_on(display, OK, format("driven by %s%s", display->chip->module,
				      display->dev ? format(" as %s", display->dev) : ""), NULL);

	check_access(display);
	check_transfers(display);
	if (display->features & HAS_PIXELS)
		check_console(display);

	if (display->features & HAS_BACKLIGHT && !display_backlight_is_on(display))
		report_on(display, NOTE, "its backlight is off", format("%s backlight on", run));
	if (display->backlight && !read_number(display->backlight, "brightness"))
		report_on(display, NOTE, "its brightness is 0", format("%s backlight 50%%", run));
	if (display->features & HAS_CONTRAST && read_number(display->sysfs, "contrast") <
						read_number(display->sysfs, "max_contrast") / 8)
		report_on(display, NOTE, "its contrast is very low",
			  format("%s contrast 50%%", run));
}

static bool check_bus_built(const struct display *display)
{
	if (dt_on_bus(display->node, "spi"))
		return check_not_left_out("SPI");

	return !dt_on_bus(display->node, "i2c") || check_not_left_out("I2C");
}

void check_display(const struct display *display)
{
	bool pins_free = check_pins(display);

	if (display->bound)
		check_working(display);
	else if (!display->sysfs)
		check_bus(display);
	else if (check_loaded(display->chip) && check_bus_built(display) && pins_free)
		check_probe(display);
}
