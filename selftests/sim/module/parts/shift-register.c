// SPDX-License-Identifier: GPL-2.0-only
/* A chain of 74HC595s, which have a latch, or of 74HC164s, whose outputs move as they shift. */

#include <linux/device.h>
#include <linux/hash.h>
#include <linux/of.h>

#include "parts.h"

#define MOST_PINS	32

struct chain {
	struct sim_part part;
	int clock, data, latch, enable, pins[MOST_PINS];
	unsigned int nr_pins, clocks;
	struct sim_watch clock_watch, latch_watch, enable_watch;
	u32 shift, outputs;		/* bit 0 is QA of the register that the host feeds */
	u32 power_up;
	bool has_power_up;
};

static struct chain *to_chain(struct sim_part *part)
{
	return container_of(part, struct chain, part);
}

static bool works(const struct chain *chain)
{
	return chain->part.board->expander == SIM_EXPANDER_OK;
}

static void drive(struct chain *chain)
{
	struct sim_board *board = chain->part.board;
	bool enabled = chain->enable == SIM_NO_NET || !board->nets[chain->enable].level;
	unsigned int pin;

	for (pin = 0; pin < chain->nr_pins; pin++) {
		if (enabled && board->expander != SIM_EXPANDER_ABSENT)
			sim_net_drive(board, chain->pins[pin], chain->outputs >> pin & 1);
		else
			sim_net_release(board, chain->pins[pin]);
	}
}

static void clock_edge(struct sim_watch *watch, bool level)
{
	struct chain *chain = container_of(watch, struct chain, clock_watch);

	if (!level || !works(chain))
		return;

	chain->shift = chain->shift << 1 | chain->part.board->nets[chain->data].level;
	chain->clocks = (chain->clocks + 1) % chain->nr_pins;
	chain->part.counts.bytes += !(chain->clocks % 8);
	if (chain->latch != SIM_NO_NET)
		return;

	chain->part.counts.transfers += !chain->clocks;
	chain->outputs = chain->shift;
	drive(chain);
}

static void latch_edge(struct sim_watch *watch, bool level)
{
	struct chain *chain = container_of(watch, struct chain, latch_watch);

	if (!level || !works(chain))
		return;

	chain->part.counts.transfers++;
	chain->outputs = chain->shift;
	drive(chain);
}

static void enable_edge(struct sim_watch *watch, bool level)
{
	drive(container_of(watch, struct chain, enable_watch));
}

/* A real one starts as it likes. This one starts as its nets rest, unless the node says how. */
static void chain_power_cycle(struct sim_part *part)
{
	struct chain *chain = to_chain(part);
	unsigned int pin;

	chain->shift = 0;
	for (pin = 0; pin < chain->nr_pins; pin++)
		chain->shift |= (u32)part->board->nets[chain->pins[pin]].pull << pin;
	if (chain->has_power_up)
		chain->shift = chain->power_up;
	if (part->board->power_up_seed)
		chain->shift = hash_32(part->board->power_up_seed, 32);
	chain->outputs = chain->shift;
	drive(chain);
}

static int chain_parse(struct sim_part *part)
{
	int latches = part->type == &sim_74hc595_type, pins;
	struct sim_board *board = part->board;
	struct chain *chain = to_chain(part);

	if (sim_read_nets(board, part->np, "sim,clock", &chain->clock, 1, 1) < 0 ||
	    sim_read_nets(board, part->np, "sim,data", &chain->data, 1, 1) < 0 ||
	    sim_read_nets(board, part->np, "sim,latch", &chain->latch, latches, 1) < 0 ||
	    sim_read_nets(board, part->np, "sim,enable", &chain->enable, 0, 1) < 0)
		return -EINVAL;

	pins = sim_read_nets(board, part->np, "sim,pins", chain->pins, 8, MOST_PINS);
	if (pins < 0)
		return pins;
	if (pins % 8)
		return dev_err_probe(board->dev, -EINVAL, "%s: needs 8 pins each\n", part->name);

	chain->nr_pins = pins;
	chain->has_power_up = !of_property_read_u32(part->np, "sim,power-up", &chain->power_up);
	sim_net_watch(board, chain->clock, &chain->clock_watch, clock_edge);
	if (!latches) {
		chain->latch = SIM_NO_NET;
		chain->enable = SIM_NO_NET;
		return 0;
	}

	board->nets[chain->latch].pull = true;
	sim_net_watch(board, chain->latch, &chain->latch_watch, latch_edge);
	if (chain->enable != SIM_NO_NET) {
		board->nets[chain->enable].pull = true;
		sim_net_watch(board, chain->enable, &chain->enable_watch, enable_edge);
	}
	return 0;
}

static int chain_add(struct sim_part *part)
{
	guard(sim_board)(part->board);
	chain_power_cycle(part);
	return 0;
}

#define CHAIN_PART_TYPE(name) {							\
	.compatible = name, .key = "expander", .size = sizeof(struct chain),	\
	.parse = chain_parse, .add = chain_add,					\
	.describe = sim_describe_traffic, .power_cycle = chain_power_cycle,	\
}

const struct sim_part_type sim_74hc595_type = CHAIN_PART_TYPE("hcms-sim,74hc595");
const struct sim_part_type sim_74hc164_type = CHAIN_PART_TYPE("hcms-sim,74hc164");
