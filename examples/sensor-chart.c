// SPDX-License-Identifier: GPL-2.0
/*
 * A temperature's last minutes on a graphic display. The chart is drawn straight
 * into the framebuffer, and lcdctl keeps the row of text above it.
 *
 * cc -o sensor-chart sensor-chart.c
 * ./sensor-chart /dev/lcdkit/st7571 /sys/class/thermal/thermal_zone0/temp
 */

#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <linux/fb.h>

#define COLD		30.0
#define HOT		80.0
#define TEXT_HEIGHT	14

#define BLACK		0x000000
#define WHITE		0xffffff

static double read_degrees(const char *path)
{
	FILE *file = fopen(path, "r");
	long millidegrees;

	if (!file || fscanf(file, "%ld", &millidegrees) != 1)
		errx(1, "cannot read a number from %s", path);
	fclose(file);

	return millidegrees / 1000.0;
}

/* Moves the chart one dot to the left, and adds a column on the right. */
static void plot(__u32 *dots, int width, int height, double degrees)
{
	double top = height * (HOT - degrees) / (HOT - COLD);

	for (int y = 0; y < height; y++, dots += width) {
		memmove(dots, dots + 1, (width - 1) * sizeof(*dots));
		dots[width - 1] = y >= top ? BLACK : WHITE;
	}
}

int main(int argc, char **argv)
{
	struct fb_var_screeninfo mode;
	char command[80];
	__u32 *dots;
	FILE *text;
	int fd;

	if (argc != 3)
		errx(2, "usage: sensor-chart FRAMEBUFFER SENSOR");

	fd = open(argv[1], O_RDWR);
	if (fd < 0 || ioctl(fd, FBIOGET_VSCREENINFO, &mode))
		err(1, "%s", argv[1]);
	if (mode.bits_per_pixel != 32 || mode.yres <= TEXT_HEIGHT)
		errx(1, "%s needs 32 bits a pixel, and room for a chart", argv[1]);

	/* White is a clear dot, and rows have no padding. */
	dots = mmap(NULL, mode.xres * mode.yres * 4, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	if (dots == MAP_FAILED)
		err(1, "mmap");
	memset(dots, 0xff, mode.xres * mode.yres * 4);

	snprintf(command, sizeof(command), "lcdctl -d /dev/fd/%d text --row 1 --size %d --follow",
		 fd, TEXT_HEIGHT);
	text = popen(command, "w");
	if (!text)
		err(1, "lcdctl");

	for (;; sleep(1)) {
		double degrees = read_degrees(argv[2]);

		plot(dots + TEXT_HEIGHT * mode.xres, mode.xres, mode.yres - TEXT_HEIGHT, degrees);
		fprintf(text, "%.1f °C\n", degrees);
		fflush(text);
	}
}
