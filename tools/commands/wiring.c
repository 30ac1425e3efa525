// SPDX-License-Identifier: GPL-2.0-only
/*
 * hcmsctl wiring
 */

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "board/bundle.h"
#include "board/devicetree.h"
#include "board/overlay.h"
#include "command.h"
#include "lib/pause.h"

#define DEFAULT_DELAY_MS	3000

static const struct harness *unbound_display(void)
{
	const char *bound = NULL, *wanted = option("display");
	const struct harness *found = NULL;

	for (struct harness **all = harness_all(); *all; all++) {
		const char *device = harness_device(*all);
		const char *label = tree_string((*all)->node, "label", 0) ?: "";

		if (wanted && strcmp(wanted, label) && strcmp(wanted, tree_name((*all)->node)))
			continue;
		if (device && exists(device, "driver"))
			bound = device;
		else if (found)
			die("both %s and %s are unbound; choose one with -d and its label or node",
			    tree_name(found->node), tree_name((*all)->node));
		else
			found = *all;
	}

	if (!found && bound)
		die("the driver has the lines; use 'hcmsctl test', or free them with\n"
		    "  echo %s | sudo tee %s/unbind", basename(bound), resolve(bound, "driver"));
	if (!found)
		die("no such display is in the device tree; name its overlay, as in\n"
		    "  hcmsctl wiring hcms29xx,part=hcms-2912");

	return found;
}

static void refuse_expander(const struct wire *wire, bool planned)
{
	struct finding trouble;

	if (wire_chip(wire))
		return;
	if (planned && !tree_device(wire->bank, wire->expander->bus))
		die("the lines of the %s need its driver; add the overlay to config.txt, reboot,\n"
		    "  and run 'hcmsctl wiring' alone", wire->expander->name);

	trouble = expander_trouble(wire->expander, wire->bank);
	if (trouble.text)
		die("%s; %s", trouble.text, trouble.cure);
}

static void refuse_obstacle(const struct harness *harness, const struct wire *wire, bool planned)
{
	const char *obstacle;

	if (wire->expander)
		refuse_expander(wire, planned);
	obstacle = wire_obstacle(harness, wire, false);
	if (obstacle)
		die("%s on %s: %s", wire->name, wire_place(wire), obstacle);
}

static bool step(struct bundle *bundle, unsigned int index)
{
	const struct wire *wire = &bundle->harness->wire[index];
	const char *level = bundle_level(bundle, index, true) ? "high" : "low";
	bool going;

	printf("%-6s%s: ", wire->name, wire_place(wire));
	if (wire->on_bus) {
		puts("skipped, since its controller drives it");
		return true;
	}
	if (wire->role == ROLE_COLUMN) {
		printf("%s for %d ms in every %d\n", level, PULSE_ON_US / 1000,
		       PULSE_ON_US / 1000 + PULSE_OFF_MS);
		return pulse_column(bundle, index);
	}

	/* RD turns the level shifter towards the Pi. */
	if (wire->role == ROLE_READ)
		bundle_turn_data(bundle, true);

	bundle_set(bundle, index, true);
	puts(level);
	going = pause_step();
	sleep_us(SETTLE_US);
	bundle_set(bundle, index, false);
	sleep_us(SETTLE_US);

	if (wire->role == ROLE_READ)
		bundle_turn_data(bundle, false);

	return going;
}

static void walk(const struct harness *harness)
{
	struct bundle bundle;
	unsigned int i;

	bundle_take(&bundle, harness);
	/* With no dot to light, even a column that is stuck on carries no current. */
	if (harness->family == FAMILY_STROBED)
		chain_clear(&bundle);

	if (harness_ties(harness))
		printf("%s.\n", harness_ties(harness));
	fputs("At rest these are high (3.3 V), and the others low:", stdout);
	for (i = 0; i < harness->wires; i++)
		if (bundle.gpio[i] && bundle_level(&bundle, i, false))
			printf(" %s", harness->wire[i].name);
	puts("\nOne line at a time now changes. Measure it at the display.");

	for (i = 0; i < harness->wires && step(&bundle, i); i++)
		;
}

static bool count(const struct harness *harness, const struct wire *dout)
{
	struct gpio *gpio = wire_take(dout, GPIO_INPUT);
	struct bundle bundle;

	bundle_take(&bundle, harness);

	return chain_count(&bundle, gpio);
}

/* The loop's end is one more wire, on the bank of the clock. */
static const struct wire *add_dout(struct harness *harness)
{
	const struct wire *clock = harness->wire;

	if (family_is_parallel(harness->family))
		usage_error("--count is for serial parts; a parallel one has no DOUT");
	while (clock < harness->wire + harness->wires && clock->role != ROLE_CLOCK)
		clock++;
	if (harness->wires == MAX_WIRES || !clock->bank || clock->on_bus)
		die("--count needs CLK and DIN as GPIOs; take the overlay out of config.txt,\n"
		    "  reboot, and name it here: hcmsctl wiring --count GPIO %s",
		    family_names[harness->family]);

	harness->wire[harness->wires] = (struct wire){
		.name = "DOUT",
		.bank = clock->bank,
		.offset = option_number("count", 0, UCHAR_MAX, 0),
	};

	return &harness->wire[harness->wires];
}

static int wiring(char **args)
{
	struct harness harness = *args ? *overlay_harness(*args) : *unbound_display();
	const struct wire *dout = option("count") ? add_dout(&harness) : NULL;
	bool good = true;

	for (unsigned int i = 0; i < harness.wires + !!dout; i++)
		refuse_obstacle(&harness, &harness.wire[i], *args);

	pause_begin(DEFAULT_DELAY_MS);
	if (dout)
		good = count(&harness, dout);
	else
		walk(&harness);
	pause_end();

	return good ? EXIT_SUCCESS : EXIT_FAILURE;
}

const struct command wiring_command = {
	.name = "wiring",
	.arguments = "[OVERLAY[,PARAMETER...]]",
	.summary = "Step through the lines for a meter, or count a chain",
	.help = "Needs no driver. Give the words of the dtoverlay line before you add it to\n"
		"config.txt; without them, the lines are those of a display that is not bound.\n"
		"The columns of a strobed part are only pulsed. If their drivers are active low,\n"
		"you must say so with col_active_low. The lines of an expander need its driver,\n"
		"and so its line in config.txt.\n"
		"For --count, wire the last DOUT to a free GPIO through a divider: it is 5 V.\n\n"
		"  hcmsctl wiring --step hcms29xx\n"
		"  hcmsctl wiring --count 9 hcms29xx,part=hcms-2912\n",
	.options = {
		{ 'c', "count", "GPIO", "count the characters, with DOUT wired to this GPIO" },
		{ 's', "step", NULL, "wait for Enter after each line" },
		{ 't', "delay", "MS", "the time for each line; default 3000" },
	},
	.max_args = 1,
	.run = wiring,
};
