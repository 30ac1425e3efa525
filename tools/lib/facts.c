// SPDX-License-Identifier: GPL-2.0-only
/*
 * What hcmsctl status tells. It runs for months, so nothing here may leak.
 */

#include <arpa/inet.h>
#include <ifaddrs.h>
#include <math.h>
#include <net/if.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/statvfs.h>
#include <time.h>
#include <unistd.h>

#include "lib/facts.h"
#include "lib/sensor.h"
#include "lib/util.h"

#define LINK_LOCAL_V4	0xa9fe

static bool fits(const struct fact_request *request, const char *text)
{
	unsigned int width = 0;

	for (; *text; text++)
		width += (*text & 0xc0) != 0x80;

	return width <= request->columns;
}

/* Call it with the best wording first. A later one counts if only that one fits. */
static __printf(2, 3) void offer(struct fact_request *request, const char *format, ...)
{
	char text[FACT_BYTES];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);

	if (!*request->text || (!fits(request, request->text) && fits(request, text)))
		memcpy(request->text, text, sizeof(text));
}

static void tell_hostname(struct fact_request *request)
{
	char name[FACT_BYTES] = "";

	gethostname(name, sizeof(name) - 1);
	/* The kernel takes any bytes, and one must be one cell. */
	for (char *c = name; *c; c++)
		if (*c <= ' ' || *c > '~')
			*c = '?';

	offer(request, "%s", *name ? name : "no name");
	if (strcspn(name, "."))
		offer(request, "%.*s", (int)strcspn(name, "."), name);
}

static bool has_default_route(const char *routes, const char *interface)
{
	char *start = xasprintf("\n%.*s\t00000000\t", (int)strcspn(interface, ":"), interface);
	bool found = routes && strstr(routes, start);

	free(start);

	return found;
}

/* How likely it is that this address reaches the machine; 0 for not at all. */
static unsigned int rank(const struct ifaddrs *entry, const char *routes, char *text)
{
	const struct sockaddr_in6 *v6 = (const void *)entry->ifa_addr;
	const struct sockaddr_in *v4 = (const void *)entry->ifa_addr;
	unsigned int kind;
	char *device;
	bool physical;

	if (!v4 || (entry->ifa_flags & (IFF_RUNNING | IFF_LOOPBACK)) != IFF_RUNNING)
		return 0;

	if (v4->sin_family == AF_INET) {
		inet_ntop(AF_INET, &v4->sin_addr, text, INET6_ADDRSTRLEN);
		kind = ntohl(v4->sin_addr.s_addr) >> 16 == LINK_LOCAL_V4 ? 1 : 3;
	} else if (v6->sin6_family == AF_INET6 && !IN6_IS_ADDR_LINKLOCAL(&v6->sin6_addr)) {
		inet_ntop(AF_INET6, &v6->sin6_addr, text, INET6_ADDRSTRLEN);
		kind = 2;
	} else {
		return 0;
	}

	device = xasprintf("%s/device", entry->ifa_name);
	physical = exists("/sys/class/net", device);
	free(device);

	/* A container's bridge has neither the default route nor hardware. */
	return 8 * has_default_route(routes, entry->ifa_name) + 2 * kind + physical;
}

static void tell_ip(struct fact_request *request)
{
	char *routes = read_file("/proc/net", "route", NULL);
	char text[INET6_ADDRSTRLEN];
	struct ifaddrs *list;
	unsigned int best = 0;

	if (!getifaddrs(&list)) {
		for (const struct ifaddrs *entry = list; entry; entry = entry->ifa_next) {
			unsigned int score = rank(entry, routes, text);

			if (score > best) {
				best = score;
				snprintf(request->text, FACT_BYTES, "%s", text);
			}
		}
		freeifaddrs(list);
	}
	free(routes);

	if (!best) {
		offer(request, "no address");
		offer(request, "no IP");
		offer(request, "IP ?");
	}
}

static void offer_time(struct fact_request *request, const char * const *formats)
{
	char text[FACT_BYTES];
	struct timespec now;

	/* time() can lag by a tick, and would show the second before. */
	clock_gettime(CLOCK_REALTIME, &now);
	for (; *formats; formats++)
		if (strftime(text, sizeof(text), *formats, localtime(&now.tv_sec)))
			offer(request, "%s", text);
}

static void tell_time(struct fact_request *request)
{
	offer_time(request, (const char * const[]){ "%T", "%R", "%H%M", NULL });
}

static void tell_date(struct fact_request *request)
{
	offer_time(request, (const char * const[]){ "%F", "%d %b", NULL });
}

static void tell_temp(struct fact_request *request)
{
	char *path = sensor_find(&temperature, request->sensor ?: "thermal_zone0");
	double millidegrees;

	if (path && !sensor_read(&temperature, path, &millidegrees)) {
		offer(request, "%.1f°C", millidegrees / 1000);
		offer(request, "%ld°C", lround(millidegrees / 1000));
	} else {
		offer(request, "?°C");
	}
	free(path);
}

static void tell_load(struct fact_request *request)
{
	char *text = read_file("/proc", "loadavg", NULL);

	for (int digits = 2; text && digits >= 0; digits--)
		offer(request, "load %.*f", digits, strtod(text, NULL));
	if (!text)
		offer(request, "load ?");
	free(text);
}

/* Rounded up, as df does it */
static void offer_share(struct fact_request *request, const char *what, double used, double all)
{
	if (all > 0) {
		offer(request, "%s %.0f%%", what, ceil(100 * used / all));
		offer(request, "%s%.0f%%", what, ceil(100 * used / all));
	} else {
		offer(request, "%s ?", what);
	}
}

static double meminfo_field(const char *meminfo, const char *name)
{
	const char *field = meminfo ? strstr(meminfo, name) : NULL;

	return field ? strtod(field + strlen(name), NULL) : 0;
}

static void tell_memory(struct fact_request *request)
{
	char *meminfo = read_file("/proc", "meminfo", NULL);
	double total = meminfo_field(meminfo, "MemTotal:");

	offer_share(request, "mem", total - meminfo_field(meminfo, "MemAvailable:"), total);
	free(meminfo);
}

static void tell_disk(struct fact_request *request)
{
	struct statvfs fs;
	double used;

	if (statvfs("/", &fs))
		fs = (struct statvfs){ };
	used = fs.f_blocks - fs.f_bfree;
	offer_share(request, "disk", used, used + fs.f_bavail);
}

static void tell_uptime(struct fact_request *request)
{
	unsigned int minutes, hours, days;
	struct timespec up;

	clock_gettime(CLOCK_BOOTTIME, &up);
	minutes = up.tv_sec / 60;
	hours = minutes / 60;
	days = hours / 24;

	if (days) {
		offer(request, "up %ud %uh", days, hours % 24);
		offer(request, "up %ud", days);
	} else if (hours) {
		offer(request, "up %uh %um", hours, minutes % 60);
		offer(request, "up %uh", hours);
	} else {
		offer(request, "up %um", minutes);
	}
}

const struct fact facts[] = {
	{ .name = "hostname", .tell = tell_hostname, .steady = true },
	{ .name = "ip", .tell = tell_ip, .steady = true },
	{ .name = "time", .tell = tell_time },
	{ .name = "date", .tell = tell_date },
	{ .name = "temp", .tell = tell_temp },
	{ .name = "load", .tell = tell_load },
	{ .name = "memory", .tell = tell_memory },
	{ .name = "disk", .tell = tell_disk },
	{ .name = "uptime", .tell = tell_uptime },
	{ }
};
