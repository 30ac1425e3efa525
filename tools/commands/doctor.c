// SPDX-License-Identifier: GPL-2.0-only
/*
 * hcmsctl doctor: follows the path from config.txt to light, and says where it breaks.
 */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <syslog.h>
#include <unistd.h>

#include "board/boot.h"
#include "board/devicetree.h"
#include "board/light-check.h"
#include "board/overlay.h"
#include "command.h"
#include "lib/display.h"
#include "lib/store.h"

#define MAX_LOG_RECORD	8192

/* The driver's latest error about a device, or NULL. Sets @readable. */
static const char *logged_error(const char *driver, const char *device, bool *readable)
{
	const char *prefix = xasprintf(";%s %s: ", driver, basename(device)), *error = NULL;
	int fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);
	char record[MAX_LOG_RECORD];
	ssize_t len;

	*readable = fd >= 0;
	if (fd < 0)
		return NULL;

	/* EPIPE says that older records were overwritten. */
	while ((len = read(fd, record, sizeof(record) - 1)) > 0 || (len && errno == EPIPE)) {
		char *text;

		record[len > 0 ? len : 0] = '\0';
		text = strstr(record, prefix);
		if (!text || atoi(record) > LOG_ERR || strstr(text, "probe with driver"))
			continue;
		text += strlen(prefix);
		if (!strncmp(text, "error -", strlen("error -")) && strstr(text, ": "))
			text = strstr(text, ": ") + 2;
		error = xasprintf("%.*s", (int)strcspn(text, "\n"), text);
	}
	close(fd);

	return error;
}

static bool check_module(const char *module)
{
	struct utsname system;
	const char *modules;

	if (exists("/sys/module", module)) {
		report_ok("the module %s is loaded", module);
		return true;
	}

	uname(&system);
	modules = read_file(xasprintf("/lib/modules/%s", system.release), "modules.dep", NULL);
	if (modules && strstr(modules, xasprintf("/%s.ko", module))) {
		report_problem("the module %s is installed but not loaded", module);
		report_cure("run 'sudo modprobe %s', which says why if it cannot", module);
	} else {
		report_problem("the module %s is not installed for Linux %s", module,
			       system.release);
		report_cure("run 'sudo make install' again; 'dkms status' shows what is built");
	}

	return false;
}

static const char *refusal_cure(const struct harness *harness)
{
	if (harness->family != FAMILY_STROBED ||
	    fdt_node_check_compatible(tree(), harness->bus, "brcm,bcm2835-aux-spi"))
		return "mend that in config.txt, or in the wiring with the power off, and reboot";
	if (tree_alias(harness->bus, "spi") != 1)
		return "on the same wires, use hcms27xx-gpio and no overlay for this bus";

	return "on the same wires, use hcms27xx-gpio,clock_pin=21,data_pin=20 and no spi1 overlay";
}

static bool is_deferred(const char *device)
{
	const char *list = read_file("/sys/kernel/debug", "devices_deferred", NULL);

	return list && strstr(xasprintf("\n%s", list), xasprintf("\n%s\t", basename(device)));
}

/*
 * A device that @device needs and that has no driver, or NULL. Reading waiting_for_supplier
 * instead would deadlock the kernel's probing if the device were binding just then.
 */
static const char *unbound_supplier(const char *device)
{
	glob_t links;

	find_paths(&links, xasprintf("%s/supplier:*", device));
	for (size_t i = 0; i < links.gl_pathc; i++)
		if (!strcmp(read_file(links.gl_pathv[i], "status", NULL) ?: "", "dormant\n"))
			return resolve(links.gl_pathv[i], "supplier");

	return NULL;
}

static const char *bus_of(const char *device)
{
	return basename(resolve(device, "subsystem") ?: "");
}

static void explain_unbound(const struct harness *harness, const char *driver, const char *device)
{
	const char *supplier = unbound_supplier(device);
	bool readable;
	const char *error = logged_error(driver, device, &readable);

	if (error) {
		report_problem("the driver refused it: %s", error);
		report_cure("%s", refusal_cure(harness));
	} else if (is_deferred(device)) {
		report_problem("%s waits for the driver of a GPIO controller or supply",
			       basename(device));
		report_cure("see 'sudo cat /sys/kernel/debug/devices_deferred'");
	} else if (supplier) {
		/* The kernel does not list a device whose supplier was bound and has left. */
		report_problem("%s waits for the driver of a GPIO controller or supply, %s",
			       basename(device), basename(supplier));
		report_cure("load that driver's module if it is not loaded, and run:" REPORT_TYPED
			    "echo %s | sudo tee /sys/bus/%s/drivers_probe", basename(supplier),
			    bus_of(supplier));
	} else if (!readable) {
		report_problem("the driver is not bound, and only root may read why");
		report_cure("run 'sudo hcmsctl doctor'");
	} else {
		report_problem("the driver is not bound, and the kernel's log gives no reason");
		report_cure("echo %s | sudo tee /sys/bus/%s/drivers/%s/bind", basename(device),
			    bus_of(device), driver);
	}
}

static void explain_no_device(const struct harness *harness)
{
	if (!harness->bus) {
		report_problem("the kernel made no device from the node");
		report_cure("put the node at the root of the tree");
	} else if (!tree_enabled(harness->bus)) {
		report_problem("its SPI controller, %s, is disabled", tree_name(harness->bus));
		report_cure("load that bus's overlay, such as spi1-1cs, on the line above");
	} else {
		report_problem("the SPI bus %s made no device for it", tree_name(harness->bus));
		report_cure("see 'dmesg | grep spi': the chip select may be taken or missing");
	}
}

static void check_access(const struct display *display)
{
	const char *path = display->device;

	if (!access(path, W_OK))
		path = xasprintf("%s/brightness", display->dir);

	if (access(path, W_OK)) {
		report_problem("you cannot write to %s: %s", path, strerror(errno));
		report_cure("%s", permission_cure(path));
	} else {
		report_ok("you may write to %s and its attributes", display->device);
	}
}

static void check_wires(const struct harness *harness, bool bound)
{
	for (unsigned int i = 0; i < harness->wires; i++) {
		const struct wire *wire = &harness->wire[i];
		/* That an expander is missing has been said once. */
		bool unasked = bound || (wire->expander && !wire_chip(wire));
		const char *obstacle = wire_obstacle(harness, wire, unasked);

		if (obstacle)
			report_problem("%-6s%s: %s", wire->name, wire_place(wire), obstacle);
		else
			report_ok("%-6s%s", wire->name, wire_place(wire));
	}
	if (harness_ties(harness))
		report_ok("%s", harness_ties(harness));
}

/* Stops at the first that is in trouble. */
static bool check_expanders(const struct harness *harness)
{
	for (unsigned int i = 0; i < harness->wires; i++) {
		const struct wire *wire = &harness->wire[i];
		struct finding trouble;

		if (!wire->expander || wire_chip(wire))
			continue;
		trouble = expander_trouble(wire->expander, wire->bank);
		if (!trouble.text)
			continue;
		report_problem("%s", trouble.text);
		report_cure("%s", trouble.cure);
		return false;
	}

	return true;
}

static void check_display(const struct harness *harness)
{
	const char *driver = family_names[harness->family], *device = harness_device(harness);
	glob_t found = { };
	bool loaded, reachable;

	printf("\n%s at %s\n", harness->part, tree_path(harness->node));
	if (!tree_enabled(harness->node)) {
		report_problem("the node is disabled");
		report_cure("set its status to \"okay\"");
		return;
	}

	loaded = check_module(driver);
	reachable = check_expanders(harness);
	if (device)
		find_paths(&found, xasprintf("%s/hcms/hcms*", device));

	if (!device) {
		explain_no_device(harness);
	} else if (found.gl_pathc) {
		const struct display *display = display_at(found.gl_pathv[0]);

		report_ok("%s is bound as %s, %ux%u characters", basename(device), display->device,
			  display->columns, display->rows);
		check_access(display);
		check_light(harness, display);
	} else if (loaded && reachable) {
		explain_unbound(harness, driver, device);
	}

	check_wires(harness, found.gl_pathc);
}

/* Since Bookworm, /boot/config.txt is only a note that the file has moved. */
static bool is_in_old_place(const struct config *config)
{
	const struct config *old;

	if (!config || strcmp(config->folder, "/boot/firmware") || !exists("/boot", "config.txt"))
		return false;

	old = config_read("/boot");
	for (unsigned int i = 0; i < old->lines; i++)
		if (old->line[i].key == CONFIG_OVERLAY && overlay_is_ours(old->line[i].value))
			return true;

	return false;
}

/* An [all] in the middle of the file would also free the lines of another model below it. */
static void explain_no_display(const struct config *config, const struct wanted *wanted)
{
	const char *file = "config.txt";

	if (config)
		file = xasprintf("%s/%s", config->folder, config->user_file ?: file);

	if (wanted->filtered) {
		report_problem("no display is set up: %s is under %s", wanted->filtered->where,
			       wanted->filtered->filter);
		report_cure("if it is for this Pi, move it to the end of %s, below a line [all]",
			    file);
	} else if (is_in_old_place(config)) {
		report_problem("the overlay is in /boot/config.txt, which the firmware ignores");
		report_cure("move that line alone to the end of %s, below a line [all]", file);
	} else {
		report_problem("no display is set up");
		report_cure("end %s with [all] and a line like %s, and reboot", file,
			    "dtoverlay=hcms29xx,part=hcms-2912");
	}
}

static void check_system(const struct config *config, const struct wanted *wanted)
{
	struct harness **all = harness_all();
	unsigned int nodes = 0;

	while (all[nodes])
		nodes++;

	if (wanted->displays > nodes) {
		report_problem("config.txt asks for %u display(s), and the running system has %u",
			       wanted->displays, nodes);
		if (nodes)
			report_cure("give each display its own chip select or pins");
		report_cure("reboot; after that, 'sudo vclog --msg' has the firmware's log");
	} else if (!nodes && !*display_all() && !report_problems()) {
		explain_no_display(config, wanted);
	}

	for (; *all; all++)
		check_display(*all);
}

static void take_tree(const char *path)
{
	size_t size;
	const char *fdt = read_input(path, &size);

	if (size < sizeof(struct fdt_header) || fdt_check_full(fdt, size))
		die("%s is no device tree", input_name(path));
	tree_replace(fdt);
}

/* A tree that has a display has been through config.txt already. */
static const void *base_tree(const struct config *config, bool given)
{
	return given && !*harness_all() ? tree() : boot_tree(config);
}

static int doctor(char **args)
{
	const char *other_pi = option("tree");
	struct wanted wanted = { };
	const struct config *config;
	unsigned int problems;

	if (other_pi)
		take_tree(other_pi);
	config = config_read(option("boot"));
	if (config)
		wanted = check_config(config, base_tree(config, other_pi));

	if (!other_pi)
		check_system(config, &wanted);
	else if (!config)
		die("there is no config.txt; name its folder with --boot");
	else if (!wanted.displays && !report_problems() &&
		 (!wanted.filtered || wanted.filtered->applies == APPLIES_NO))
		explain_no_display(config, &wanted);

	problems = report_problems();
	putchar('\n');
	if (report_warnings())
		printf("%u warning%s. ", report_warnings(), report_warnings() == 1 ? "" : "s");
	if (problems)
		printf("%u problem%s found.\n", problems, problems == 1 ? "" : "s");
	else if (other_pi)
		puts("No problem found in config.txt.");
	else
		puts("No problem found in software. Compare the wires with the pins above.");

	return problems ? EXIT_FAILURE : EXIT_SUCCESS;
}

const struct command doctor_command = {
	.name = "doctor",
	.arguments = "",
	.summary = "Find out why a display stays dark",
	.help = "Checks what the next boot will make of config.txt. Then it checks the modules,\n"
		"each probe, the permissions, the saved settings and who holds each line, and\n"
		"prints the wiring as header pins. It changes nothing.\n"
		"The status is 1 if it finds a problem.\n",
	.options = {
		{ 'b', "boot", "FOLDER", "of config.txt; default /boot/firmware, /boot" },
		{ 't', "tree", "DTB", "check only config.txt, for the Pi with this device tree" },
		{ 'f', "file", "FILE", "of saved settings; default " STORE_PATH },
	},
	.run = doctor,
};
