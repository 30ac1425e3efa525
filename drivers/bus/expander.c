// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lines on GPIO expanders and shift registers, for all families. They can fail in three ways:
 *
 * - Before Linux 6.17 their drivers do not report a failed gpiod_set_value(). They do report a
 *   failed gpiod_direction_output(), which on an output is the same transfer, so a single line is
 *   set in that way. Several lines have to be read back.
 * - On SPI nothing acknowledges a write, so only reading back finds a loose wire.
 * - After a dip of its supply an MCP23x17 has only inputs. Its driver does not know, and writes
 *   a register only when its cached value changes.
 *
 * flag		set by			effect				cleared by
 * unverified	a write			the next verify reads the pins	a matching read
 * has_failed	an error or mismatch	writes of several lines are	unbinding
 *					read back at once
 * cache_stale	an error or mismatch	the next write first tells the	that write
 *		on an MCP23x17		driver the true levels
 * proving	a refresh		every write is read back	a line that was read
 *									at both levels
 */

#include <linux/bitmap.h>
#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>

#include "delay.h"
#include "expander.h"

/* From the end of a transfer to valid outputs: the MCP23x17's time, and more than a 74HC595's */
#define T_VALID_NS	500

static u64 outputs(const struct hcms_expander *exp)
{
	unsigned int i;
	u64 mask = 0;

	for (i = 0; i < exp->pins; i++)
		if (exp->pin[i]->value != HCMS_PIN_INPUT)
			mask |= BIT_ULL(i);

	return mask;
}

static int read_lines(struct hcms_expander *exp, u64 mask, u64 *values)
{
	struct gpio_desc *descs[HCMS_MAX_PINS];
	DECLARE_BITMAP(levels, HCMS_MAX_PINS);
	unsigned int i, count = 0;
	int ret;

	hcms_for_each_pin(i, mask)
		descs[count++] = exp->pin[i]->desc;

	ret = count ? gpiod_get_array_value_cansleep(count, descs, NULL, levels) : 0;
	if (ret)
		return ret;

	count = 0;
	*values = 0;
	hcms_for_each_pin(i, mask)
		if (test_bit(count++, levels))
			*values |= BIT_ULL(i);

	return 0;
}

/* In one call, if any line changes. Returns how many did, or an error. */
static int write_lines(struct hcms_expander *exp, u64 mask, u64 values)
{
	DECLARE_BITMAP(levels, HCMS_MAX_PINS) = { };
	struct gpio_desc *descs[HCMS_MAX_PINS];
	unsigned int i, count = 0;
	int ret;

	hcms_for_each_pin(i, mask) {
		bool value = values & BIT_ULL(i);

		if (exp->pin[i]->value == value)
			continue;

		exp->pin[i]->value = value;
		__assign_bit(count, levels, value);
		descs[count++] = exp->pin[i]->desc;
	}
	if (!count)
		return 0;

	if (count == 1)
		ret = gpiod_direction_output(descs[0], test_bit(0, levels));
	else
		ret = gpiod_set_array_value_cansleep(count, descs, NULL, levels);

	if (hcms_sets_at_once(exp->kind)) {
		/* A Pi 5 may not raise the chip select, the latch, until a GPIO is read. */
		if (exp->wiring->posted)
			gpiod_get_value_cansleep(exp->wiring->posted->desc);
		hcms_ndelay(T_VALID_NS);
	}

	return ret ?: count;
}

static int note_failure(struct hcms_expander *exp, int error)
{
	unsigned int i;

	hcms_for_each_pin(i, outputs(exp))
		exp->pin[i]->value = HCMS_PIN_UNKNOWN;
	exp->has_failed = true;
	exp->cache_stale = exp->readable;

	return error;
}

/* Reading a shift register costs no transfer, and tells whether the last one failed. */
int hcms_expander_verify(struct hcms_expander *exp)
{
	u64 mask, values;
	unsigned int i;
	int ret;

	if (!exp->unverified || !(exp->readable || exp->kind == HCMS_SHIFT_REGISTER))
		return 0;

	mask = outputs(exp);
	ret = read_lines(exp, mask, &values);
	if (ret)
		return note_failure(exp, ret);

	hcms_for_each_pin(i, mask)
		if (exp->pin[i]->value == !(values & BIT_ULL(i)))
			return note_failure(exp, -EIO);
	exp->unverified = false;

	/* An input that a resistor holds can match one level, but not both. */
	exp->seen[0] |= mask & ~values;
	exp->seen[1] |= values;
	if (exp->seen[0] & exp->seen[1])
		exp->proving = false;

	return 0;
}

/*
 * The MCP23x17's driver caches a write that failed. It would take a second try for no change, or
 * send it with the next write, so that an address moves as a strobe ends.
 */
static int correct_cache(struct hcms_expander *exp)
{
	u64 mask = outputs(exp), values;
	unsigned int i;
	int ret;

	ret = read_lines(exp, mask, &values);
	if (ret)
		return ret;

	/* A dead SO line reads low, whatever the pins are. */
	hcms_for_each_pin(i, values)
		if (exp->pin[i]->flags & HCMS_PIN_NO_ECHO)
			values &= ~BIT_ULL(i);

	ret = write_lines(exp, mask, values);
	if (ret < 0)
		return note_failure(exp, ret);
	exp->cache_stale = false;

	return 0;
}

int hcms_expander_set(struct hcms_expander *exp, u64 mask, u64 values)
{
	int ret;

	if (exp->cache_stale) {
		ret = correct_cache(exp);
		if (ret)
			return ret;
	}

	ret = write_lines(exp, mask, values);
	if (ret <= 0)
		return ret ? note_failure(exp, ret) : 0;

	exp->unverified = true;
	if (exp->proving || (ret > 1 && (exp->has_failed || exp->kind == HCMS_SHIFT_REGISTER)))
		return hcms_expander_verify(exp);

	return 0;
}

/**
 * hcms_expanders_verify() - read back the expanders that were written since the last call
 * @wiring: the display's lines
 *
 * Return: 0, or an error, after which the family calls hcms_expanders_recover().
 */
int hcms_expanders_verify(struct hcms_wiring *wiring)
{
	struct hcms_expander *exp;
	int ret = 0;

	for (exp = wiring->expanders; exp; exp = exp->next)
		ret = hcms_expander_verify(exp) ?: ret;

	return ret;
}
EXPORT_SYMBOL_GPL(hcms_expanders_verify);

/* For the drivers that make a transfer even if nothing changes */
static int drive_again(struct hcms_expander *exp)
{
	unsigned int i;
	int ret;

	hcms_for_each_pin(i, outputs(exp)) {
		if (exp->pin[i]->value == HCMS_PIN_UNKNOWN)
			continue;

		ret = gpiod_direction_output(exp->pin[i]->desc, exp->pin[i]->value);
		if (ret)
			return note_failure(exp, ret);
		if (exp->kind == HCMS_SHIFT_REGISTER)
			break;
	}

	return 0;
}

/**
 * hcms_expanders_refresh() - restore or check the expanders, with no change on any line
 * @wiring: the display's lines
 *
 * An MCP23x17 cannot be restored without moving a line, so it is only checked: now, and with the
 * next writes until it is certain that it still has outputs.
 *
 * Return: 0, or an error, after which the family calls hcms_expanders_recover().
 */
int hcms_expanders_refresh(struct hcms_wiring *wiring)
{
	struct hcms_expander *exp;
	int ret;

	for (exp = wiring->expanders; exp; exp = exp->next) {
		exp->unverified = true;
		exp->proving = exp->readable;
		exp->seen[0] = 0;
		exp->seen[1] = 0;

		ret = hcms_is_mcp(exp->kind) ? hcms_expander_verify(exp) : drive_again(exp);
		if (ret)
			return ret;
	}

	return 0;
}
EXPORT_SYMBOL_GPL(hcms_expanders_refresh);

/* The best line may be pulsed, does not keep the part dark, and may be an input for a moment. */
static struct hcms_pin *spare_line(const struct hcms_expander *exp)
{
	unsigned int i, cost, least = UINT_MAX;
	struct hcms_pin *best = NULL;

	for (i = 0; i < exp->pins; i++) {
		cost = 4 * !!(exp->pin[i]->flags & HCMS_PIN_NO_PULSE) +
		       2 * !!(exp->pin[i]->flags & HCMS_PIN_ACTIVE) +
		       hcms_is_output_only(exp->kind, exp->pin[i]->offset);
		if (cost < least) {
			least = cost;
			best = exp->pin[i];
		}
	}

	return best;
}

/*
 * A change to one line writes the whole register, so this restores the levels and then the
 * directions. It also shows that the line reads back both ways. The line ends up as it was, or
 * inactive if that was unknown.
 */
static int restore_mcp(struct hcms_expander *exp)
{
	struct hcms_pin *pin = spare_line(exp);
	u64 line = BIT_ULL(pin->index);
	u64 rest = pin->value == 1 ? line : 0;
	u64 pulse = pin->flags & HCMS_PIN_NO_PULSE ? rest : rest ^ line;
	int ret;

	/* The first may change nothing, and so write nothing. */
	ret = hcms_expander_set(exp, line, rest) ?: hcms_expander_set(exp, line, pulse);
	if (ret)
		return ret;

	ret = gpiod_direction_input(pin->desc);
	ret = gpiod_direction_output(pin->desc, !!pulse) ?: ret;
	if (ret)
		return note_failure(exp, ret);

	exp->unverified = true;

	return hcms_expander_verify(exp) ?: hcms_expander_set(exp, line, rest) ?:
	       hcms_expander_verify(exp);
}

static int recover(struct hcms_expander *exp)
{
	exp->proving = false;

	return hcms_is_mcp(exp->kind) ? restore_mcp(exp) : drive_again(exp);
}

/**
 * hcms_expanders_recover() - bring the expanders back from any state
 * @wiring: the display's lines
 *
 * This may pulse any line that lacks HCMS_PIN_NO_PULSE, so the part must not be selected or lit.
 *
 * Return: 0, or an error.
 */
int hcms_expanders_recover(struct hcms_wiring *wiring)
{
	struct hcms_expander *exp;
	int ret = 0;

	for (exp = wiring->expanders; exp; exp = exp->next)
		ret = recover(exp) ?: ret;

	return ret;
}
EXPORT_SYMBOL_GPL(hcms_expanders_recover);

/**
 * hcms_expanders_probe() - see that the expanders answer, and warn of those that cannot
 * @wiring: the display's lines, all claimed
 * @must_read: refuse an MCP23S17 that cannot be read; else its SO is taken to be unwired
 *
 * This may pulse lines as hcms_expanders_recover() does.
 *
 * Return: 0, or an error that has been logged.
 */
int hcms_expanders_probe(struct hcms_wiring *wiring, bool must_read)
{
	struct hcms_expander *exp;
	int ret;

	for (exp = wiring->expanders; exp; exp = exp->next) {
		ret = recover(exp);
		if (ret && exp->kind == HCMS_MCP_SPI && !must_read) {
			exp->readable = false;
			exp->cache_stale = false;
			ret = recover(exp);
		}
		if (ret)
			return dev_err_probe(wiring->dev, ret,
					     "the expander %pfwP does not answer, or has a shorted line: check its power, RESET and address pins, and on SPI its SO\n",
					     exp->node);
	}

	for (exp = wiring->expanders; exp; exp = exp->next)
		if (hcms_pin_fails_unseen(exp->pin[0]))
			dev_warn(wiring->dev,
				 "%pfwP cannot be read back, so a loose wire to it will go unnoticed\n",
				 exp->node);

	return 0;
}
EXPORT_SYMBOL_GPL(hcms_expanders_probe);

static void put_node(void *node)
{
	fwnode_handle_put(node);
}

static struct hcms_expander *find_or_add(struct hcms_wiring *wiring, const struct hcms_line *line)
{
	struct hcms_expander *exp;

	for (exp = wiring->expanders; exp; exp = exp->next)
		if (exp->node == line->node && exp->pins < HCMS_MAX_PINS)
			return exp;

	exp = devm_kzalloc(wiring->dev, sizeof(*exp), GFP_KERNEL);
	if (!exp || devm_add_action_or_reset(wiring->dev, put_node, fwnode_handle_get(line->node)))
		return NULL;

	exp->wiring = wiring;
	exp->node = line->node;
	exp->kind = hcms_is_expander(line->kind) ? line->kind : HCMS_OTHER_I2C;
	exp->readable = hcms_is_mcp(line->kind);
	exp->next = wiring->expanders;
	wiring->expanders = exp;

	return exp;
}

int devm_hcms_expander_add(struct hcms_wiring *wiring, struct hcms_pin *pin,
			   const struct hcms_line *line)
{
	struct hcms_expander *exp = find_or_add(wiring, line);

	if (!exp)
		return -ENOMEM;

	pin->expander = exp;
	pin->index = exp->pins++;
	exp->pin[pin->index] = pin;

	return 0;
}
