// SPDX-License-Identifier: GPL-2.0-only
/* A GPIO bank over a range of nets: direct, sleeping like an expander, or posted like a Pi 5. */

#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/driver.h>
#include <linux/of.h>
#include <linux/seq_file.h>

#include "../compat.h"
#include "parts.h"

#define POSTED_NS	2000
#define POSTED_WRITES	64

struct line {
	bool output, level;
	bool used;
};

struct bank {
	struct sim_part part;
	struct gpio_chip gc;
	u32 first_net, nr_lines, access_us;
	bool sleeping, posted;
	unsigned int requested;
	spinlock_t direction_lock;	/* guards nothing: see turn() */
	struct line *lines;		/* as the host last wrote them */

	struct sim_source source;
	struct {
		unsigned int offset;
		struct line line;
	} queue[POSTED_WRITES];
	unsigned int queued;
};

static struct bank *to_bank(struct sim_part *part)
{
	return container_of(part, struct bank, part);
}

static void land(struct bank *bank, unsigned int offset, struct line line)
{
	if (line.output)
		sim_net_drive(bank->part.board, bank->first_net + offset, line.level);
	else
		sim_net_release(bank->part.board, bank->first_net + offset);
}

static void flush(struct sim_source *source)
{
	struct bank *bank = container_of(source, struct bank, source);
	unsigned int i;

	for (i = 0; i < bank->queued; i++)
		land(bank, bank->queue[i].offset, bank->queue[i].line);
	bank->queued = 0;
	list_del_init(&source->node);
}

/* A call counts once for each chip that is wired to any of its lines. */
static void count(struct bank *bank, unsigned int offset, bool read, bool redundant)
{
	struct sim_board *board = bank->part.board;
	struct sim_tap *tap;

	hlist_for_each_entry(tap, &board->nets[bank->first_net + offset].taps, node) {
		struct sim_chip *chip = tap->chip;

		chip->gpio_redundant += redundant;
		if (chip->counted_call == board->gpio_call)
			continue;
		chip->counted_call = board->gpio_call;
		chip->gpio_reads += read;
		chip->gpio_calls += !read;
	}
}

static void write_line(struct bank *bank, unsigned int offset, bool output, bool level)
{
	struct sim_board *board = bank->part.board;
	struct line *line = &bank->lines[offset];

	count(bank, offset, false, output && line->output && line->level == level);
	line->used = true;
	line->output = output;
	line->level = level;
	if (!bank->posted) {
		land(bank, offset, *line);
		return;
	}

	if (bank->queued == POSTED_WRITES)
		flush(&bank->source);
	if (!bank->queued) {
		bank->source.due = board->now + POSTED_NS;
		list_add_tail(&bank->source.node, &board->sources);
	}
	bank->queue[bank->queued].offset = offset;
	bank->queue[bank->queued++].line = *line;
}

static bool read_line(struct bank *bank, unsigned int offset)
{
	count(bank, offset, true, false);
	if (bank->queued)
		flush(&bank->source);
	return sim_net_read(bank->part.board, bank->first_net + offset, true);
}

/* Waits for the expander's bus, and returns the board to lock. */
static struct sim_board *reach(struct bank *bank)
{
	if (bank->sleeping) {
		might_sleep();
		usleep_range_state(bank->access_us, bank->access_us, TASK_UNINTERRUPTIBLE);
	}
	return bank->part.board;
}

static struct sim_board *reach_to_write(struct bank *bank)
{
	sim_host_writes();
	return reach(bank);
}

static bool call_fails(struct bank *bank, enum sim_call call)
{
	bank->part.board->gpio_call++;
	return sim_fails(bank->part.board, call);
}

static int bank_request(struct gpio_chip *gc, unsigned int offset)
{
	struct bank *bank = gpiochip_get_data(gc);

	guard(sim_board)(bank->part.board);
	if (call_fails(bank, SIM_REQUEST))
		return -EIO;
	bank->requested++;
	return 0;
}

static void bank_free(struct gpio_chip *gc, unsigned int offset)
{
	struct bank *bank = gpiochip_get_data(gc);

	guard(sim_board)(bank->part.board);
	bank->requested--;
}

static int bank_get_direction(struct gpio_chip *gc, unsigned int offset)
{
	struct bank *bank = gpiochip_get_data(gc);

	guard(sim_board)(bank->part.board);
	/* An unused pin of a Pi 5 has no function. */
	if (bank->posted && !bank->lines[offset].used)
		return -EINVAL;
	return bank->lines[offset].output ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int turn(struct bank *bank, unsigned int offset, bool output, bool level)
{
	/* As pinctrl-bcm2835 does, so that a caller who may not sleep under PREEMPT_RT shows. */
	scoped_guard(spinlock_irqsave, &bank->direction_lock)
		barrier();

	guard(sim_board)(reach_to_write(bank));
	if (call_fails(bank, SIM_DIRECTION))
		return -EIO;
	/* On an expander's output this is the same transfer as a set. */
	if (bank->sleeping && output && bank->lines[offset].output &&
	    sim_fails(bank->part.board, SIM_SET))
		return -EIO;
	write_line(bank, offset, output, level);
	return 0;
}

static int bank_direction_input(struct gpio_chip *gc, unsigned int offset)
{
	return turn(gpiochip_get_data(gc), offset, false, false);
}

static int bank_direction_output(struct gpio_chip *gc, unsigned int offset, int value)
{
	return turn(gpiochip_get_data(gc), offset, true, value);
}

static int bank_get(struct gpio_chip *gc, unsigned int offset)
{
	struct bank *bank = gpiochip_get_data(gc);

	guard(sim_board)(reach(bank));
	return call_fails(bank, SIM_GET) ? -EIO : read_line(bank, offset);
}

static int bank_get_multiple(struct gpio_chip *gc, unsigned long *mask, unsigned long *bits)
{
	struct bank *bank = gpiochip_get_data(gc);
	unsigned int offset;

	guard(sim_board)(reach(bank));
	if (call_fails(bank, SIM_GET))
		return -EIO;
	for_each_set_bit(offset, mask, bank->nr_lines)
		__assign_bit(offset, bits, read_line(bank, offset));
	return 0;
}

static GPIO_SET_RESULT bank_set(struct gpio_chip *gc, unsigned int offset, int value)
{
	struct bank *bank = gpiochip_get_data(gc);

	guard(sim_board)(reach_to_write(bank));
	if (call_fails(bank, SIM_SET))
		return gpio_set_result(-EIO);
	write_line(bank, offset, bank->lines[offset].output, value);
	return gpio_set_result(0);
}

static GPIO_SET_RESULT bank_set_multiple(struct gpio_chip *gc, unsigned long *mask,
					 unsigned long *bits)
{
	struct bank *bank = gpiochip_get_data(gc);
	unsigned int offset;

	guard(sim_board)(reach_to_write(bank));
	if (call_fails(bank, SIM_SET))
		return gpio_set_result(-EIO);
	for_each_set_bit(offset, mask, bank->nr_lines)
		write_line(bank, offset, bank->lines[offset].output, test_bit(offset, bits));
	return gpio_set_result(0);
}

static int bank_parse(struct sim_part *part)
{
	struct sim_board *board = part->board;
	struct bank *bank = to_bank(part);

	bank->access_us = 25;
	of_property_read_u32(part->np, "sim,access-us", &bank->access_us);
	of_property_read_u32(part->np, "sim,first-net", &bank->first_net);
	of_property_read_u32(part->np, "ngpios", &bank->nr_lines);
	bank->sleeping = of_property_read_bool(part->np, "sim,sleeping");
	bank->posted = of_property_read_bool(part->np, "sim,posted");
	if (!bank->nr_lines || (u64)bank->first_net + bank->nr_lines > board->nr_nets)
		return dev_err_probe(board->dev, -EINVAL, "%s: ngpios must fit the %u nets\n",
				     part->name, board->nr_nets);

	spin_lock_init(&bank->direction_lock);
	bank->source.play = flush;
	bank->source.posted = true;
	INIT_LIST_HEAD(&bank->source.node);
	bank->lines = devm_kcalloc(board->dev, bank->nr_lines, sizeof(*bank->lines), GFP_KERNEL);
	return bank->lines ? 0 : -ENOMEM;
}

static int bank_add(struct sim_part *part)
{
	struct bank *bank = to_bank(part);

	bank->gc = (struct gpio_chip) {
		.label = part->name,
		.parent = part->board->dev,
		.fwnode = of_fwnode_handle(part->np),
		.base = -1,
		.ngpio = bank->nr_lines,
		.can_sleep = bank->sleeping,
		.request = bank_request,
		.free = bank_free,
		.get_direction = bank_get_direction,
		.direction_input = bank_direction_input,
		.direction_output = bank_direction_output,
		.get = bank_get,
		.get_multiple = bank->sleeping ? bank_get_multiple : NULL,
		.gpio_set_op = bank_set,
		.gpio_set_multiple_op = bank->sleeping ? bank_set_multiple : NULL,
	};
	return gpiochip_add_data(&bank->gc, bank);
}

static void bank_remove(struct sim_part *part)
{
	gpiochip_remove(&to_bank(part)->gc);
}

static bool bank_in_use(struct sim_part *part)
{
	return to_bank(part)->requested;
}

static void bank_describe(struct sim_part *part, struct seq_file *s)
{
	seq_printf(s, "requested %u", to_bank(part)->requested);
}

const struct sim_part_type sim_bank_type = {
	.compatible = "hcms-sim,gpio",
	.key = "bank",
	.size = sizeof(struct bank),
	.parse = bank_parse,
	.add = bank_add,
	.remove = bank_remove,
	.in_use = bank_in_use,
	.describe = bank_describe,
};
