// SPDX-License-Identifier: GPL-2.0-only
/*
 * The cycles of a parallel bus. Each package has a select line, and they share all others.
 */

#include <linux/bits.h>
#include <linux/export.h>

#include "delay.h"
#include "expander.h"
#include "parallel.h"

/* A line that fails gets a second try at once: the part would act on whatever moved next. */
static int deassert(struct hcms_pin *pin)
{
	int ret = hcms_pin_set(pin, false);

	if (ret)
		hcms_pin_set(pin, false);

	return ret;
}

/* After an error, any package may be selected. */
static int select_only(struct hcms_parallel *bus, u64 packages)
{
	u64 changes = bus->selected ^ packages;
	int ret;

	if (!changes)
		return 0;

	ret = hcms_pins_set(&bus->line[HCMS_SELECT], changes | packages, packages);
	bus->selected = ret ? hcms_parallel_all(bus) : packages;

	return ret;
}

static int deselect(struct hcms_parallel *bus)
{
	int ret = select_only(bus, 0);

	if (ret)
		select_only(bus, 0);

	return ret;
}

static int end_cycle(struct hcms_parallel *bus, bool stay_selected)
{
	int ret = deassert(&bus->line[HCMS_WR]);

	if (!stay_selected)
		ret = deselect(bus) ?: ret;
	hcms_ndelay(bus->cycle->hold_ns);

	return ret;
}

/**
 * hcms_parallel_begin() - start a cycle, once its address is set
 * @bus: the bus
 * @packages: those to select
 * @strobe: HCMS_WR or HCMS_RD
 *
 * Return: 0, or an error. The cycle has to be ended in either case.
 */
int hcms_parallel_begin(struct hcms_parallel *bus, u64 packages, enum hcms_parallel_line strobe)
{
	hcms_ndelay(bus->cycle->setup_ns);

	return select_only(bus, packages) ?: hcms_pin_set(&bus->line[strobe], true);
}
EXPORT_SYMBOL_GPL(hcms_parallel_begin);

/**
 * hcms_parallel_end() - end a cycle, or whatever an error has left of one
 * @bus: the bus
 *
 * Return: 0, or an error.
 */
int hcms_parallel_end(struct hcms_parallel *bus)
{
	int ret = deassert(&bus->line[HCMS_RD]);

	/* An expander's error leaves all its lines unknown. */
	bus->selected = hcms_parallel_all(bus);

	return end_cycle(bus, false) ?: ret;
}
EXPORT_SYMBOL_GPL(hcms_parallel_end);

/* A WR that has fallen early rises in one of CE's two transfers if it can, but never after CE. */
static int pulse(struct hcms_parallel *bus, u64 packages)
{
	u64 ce = packages << HCMS_SELECT, both = ce | BIT_ULL(HCMS_WR);
	int ret;

	if (!(packages & ~bus->ce_before_wr)) {
		hcms_ndelay(bus->cycle->setup_ns);
		bus->selected = packages;
		return hcms_pins_set(bus->line, both, ce);
	}

	ret = hcms_parallel_begin(bus, packages, HCMS_WR);
	hcms_ndelay(bus->cycle->pulse_ns);
	if (ret || packages & ~bus->ce_with_wr)
		return ret;

	return hcms_pins_set(bus->line, both, 0);
}

/**
 * hcms_parallel_write() - one write cycle
 * @bus: the bus
 * @packages: those that take it, all at once
 * @lines: the data and address lines that the part looks at; the rest stay as they are
 * @values: their values
 *
 * Where WR is the strobe, the packages stay selected until hcms_parallel_finish().
 *
 * Return: 0, or an error.
 */
int hcms_parallel_write(struct hcms_parallel *bus, u64 packages, u64 lines, u64 values)
{
	bool stay = bus->cycle->wr_is_strobe && hcms_parallel_has(bus, HCMS_WR);
	int ret;

	ret = hcms_pins_set(bus->line, bus->early_wr | lines, bus->early_wr | values);
	if (ret)
		return ret;

	ret = pulse(bus, packages);

	return end_cycle(bus, stay) ?: ret;
}
EXPORT_SYMBOL_GPL(hcms_parallel_write);

/**
 * hcms_parallel_finish() - after an operation's last write, deselect and check the expanders
 * @bus: the bus
 *
 * Return: 0, or an error.
 */
int hcms_parallel_finish(struct hcms_parallel *bus)
{
	return select_only(bus, 0) ?: hcms_expanders_verify(&bus->wiring);
}
EXPORT_SYMBOL_GPL(hcms_parallel_finish);
