// SPDX-License-Identifier: GPL-2.0
/* What the status screen knows of the system by itself. What it cannot read has no line. */

#include <arpa/inet.h>
#include <ifaddrs.h>
#include <math.h>
#include <net/if.h>
#include <stdio.h>
#include <sys/statvfs.h>
#include <sys/utsname.h>
#include <time.h>

#include "status/facts.h"

/* As often as the kernel works the load out */
#define EVERY_S		5

#define CPU_THERMOMETER	"/sys/class/thermal/thermal_zone0/temp"

/* fscanf() for a path */
#define scan(path, ...) ({					\
	FILE *file = fopen(path, "r");				\
	int found = file ? fscanf(file, __VA_ARGS__) : 0;	\
								\
	if (file)						\
		fclose(file);					\
	found;							\
})

static void read_host(struct item *item)
{
	struct utsname names;

	if (!uname(&names))
		item_add(item, item->label, NAN, "%s", names.nodename);
}

/* time() can be a tick of the kernel behind, and so miss the second that has just begun. */
static void read_time(struct item *item)
{
	struct timespec now;
	struct tm local;

	clock_gettime(CLOCK_REALTIME, &now);
	localtime_r(&now.tv_sec, &local);
	item_add(item, item->label, NAN, "%02d:%02d:%02d", local.tm_hour, local.tm_min,
		 local.tm_sec);
}

static void add_addresses(struct item *item, const struct ifaddrs *each, int family)
{
	char text[INET6_ADDRSTRLEN];

	for (; each; each = each->ifa_next) {
		const struct sockaddr_in6 *v6 = (void *)each->ifa_addr;
		const struct sockaddr_in *v4 = (void *)each->ifa_addr;

		if (!v4 || v4->sin_family != family ||
		    (each->ifa_flags & (IFF_RUNNING | IFF_LOOPBACK)) != IFF_RUNNING)
			continue;
		if (family == AF_INET)
			inet_ntop(family, &v4->sin_addr, text, sizeof(text));
		else if (!IN6_IS_ADDR_LINKLOCAL(&v6->sin6_addr))
			inet_ntop(family, &v6->sin6_addr, text, sizeof(text));
		else
			continue;
		item_add(item, each->ifa_name, NAN, "%s", text);
	}
}

/* Those of IPv6 are long and many, so they are shown only if there are no others. */
static void read_addresses(struct item *item)
{
	struct ifaddrs *all;

	if (getifaddrs(&all))
		return;

	add_addresses(item, all, AF_INET);
	if (!item->count)
		add_addresses(item, all, AF_INET6);
	if (!item->count)
		item_add(item, item->label, NAN, "none");
	freeifaddrs(all);
}

static void read_load(struct item *item)
{
	double load;

	if (scan(item->source, "%lf", &load) == 1)
		item_add(item, item->label, load, "%.2f", load);
}

/* Not every CPU has a thermometer, but one that the user named is missed. */
static void read_temperature(struct item *item)
{
	double millidegrees;

	if (scan(item->source, "%32lf", &millidegrees) == 1)
		item_add(item, item->label, millidegrees / 1000, "%.1f°C", millidegrees / 1000);
	else if (!same(item->source, CPU_THERMOMETER))
		item_add(item, item->label, NAN, "no reading");
}

/* Rounded up, as by df */
static void add_share(struct item *item, uint64_t used, uint64_t total)
{
	int percent = total ? howmany(100 * used, total) : 0;

	item_add(item, item->label, percent, "%d%%", percent);
}

static void read_memory(struct item *item)
{
	unsigned long total, available;

	if (scan(item->source, "MemTotal: %lu kB MemFree: %*u kB MemAvailable: %lu", &total,
		 &available) == 2)
		add_share(item, total - available, total);
}

static void read_disk(struct item *item)
{
	struct statvfs fs;

	if (!statvfs(item->source, &fs))
		add_share(item, fs.f_blocks - fs.f_bfree, fs.f_blocks - fs.f_bfree + fs.f_bavail);
}

const struct item facts[] = {
	{ "host", "Host", NULL, read_host, EVERY_S },
	{ "address", "Network", NULL, read_addresses, EVERY_S },
	{ "time", "Time", NULL, read_time, 1 },
	{ "load", "Load", "/proc/loadavg", read_load, EVERY_S },
	{ "temperature", "Temp", CPU_THERMOMETER, read_temperature, EVERY_S },
	{ "memory", "Mem", "/proc/meminfo", read_memory, EVERY_S, .has_bar = true },
	{ "disk", "Disk", "/", read_disk, EVERY_S, .has_bar = true },
	{}
};
