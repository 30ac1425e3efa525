// SPDX-License-Identifier: GPL-2.0-only
/* Builds a chip model from its device-tree node, wires it to the nets and logs its light. */

#include <linux/device.h>
#include <linux/math64.h>
#include <linux/of.h>
#include <linux/overflow.h>
#include <linux/vmalloc.h>

#include "../model/parallel.h"
#include "../model/quad.h"
#include "../model/serial.h"
#include "../model/strobed.h"
#include "sim.h"

/* A property that lists the nets of some pins from @pin on. */
struct wiring {
	const char *property;
	unsigned int pin, least, most;
};

#define ONE_A_PACKAGE	UINT_MAX

static const struct wiring serial_wiring[] = {
	{ "sim,clock", SERIAL_CLK, 1, 1 },
	{ "sim,data", SERIAL_DIN, 1, 1 },
	{ "sim,ce", SERIAL_CE, 1, SERIAL_CHAINS },
	{ "sim,rs", SERIAL_RS, 1, 1 },
	{ "sim,reset", SERIAL_RST, 0, 1 },
	{ "sim,blank", SERIAL_BL, 0, 1 },
	{ "sim,dout", SERIAL_DOUT, 0, 1 },
	{ }
};

static const struct wiring strobed_wiring[] = {
	{ "sim,clock", STROBED_CLK, 1, 1 },
	{ "sim,data", STROBED_DIN, 1, 1 },
	{ "sim,columns", STROBED_COL1, MODEL_COLUMNS, MODEL_COLUMNS },
	{ "sim,vb", STROBED_VB, 0, 1 },
	{ "sim,dout", STROBED_DOUT, 0, 1 },
	{ }
};

static const struct wiring parallel_wiring[] = {
	{ "sim,data", PARALLEL_D0, 7, 8 },
	{ "sim,address", PARALLEL_A0, 3, 5 },
	{ "sim,ce", PARALLEL_CE0, ONE_A_PACKAGE, ONE_A_PACKAGE },
	{ "sim,wr", PARALLEL_WR, 0, 1 },
	{ "sim,rd", PARALLEL_RD, 0, 1 },
	{ "sim,fl", PARALLEL_FL, 0, 1 },
	{ "sim,reset", PARALLEL_RST, 0, 1 },
	{ }
};

static const struct wiring quad_wiring[] = {
	{ "sim,data", QUAD_D0, 7, 7 },
	{ "sim,address", QUAD_A0, 2, 2 },
	{ "sim,select", QUAD_SELECT0, ONE_A_PACKAGE, ONE_A_PACKAGE },
	{ "sim,wr", QUAD_WR, 0, 1 },
	{ "sim,cu", QUAD_CU, 0, 1 },
	{ "sim,cue", QUAD_CUE, 0, 1 },
	{ "sim,reset", QUAD_CLR, 0, 1 },
	{ "sim,blank", QUAD_BL, 0, 1 },
	{ }
};

static const struct chip_type {
	const char *compatible;
	const struct model_family *family;
	const struct wiring *wiring;
} chip_types[] = {
	{ "hcms-sim,hcms29xx", &serial_family, serial_wiring },
	{ "hcms-sim,hcms27xx", &strobed_family, strobed_wiring },
	{ "hcms-sim,hdsp253x", &parallel_family, parallel_wiring },
	{ "hcms-sim,hdlx2416", &quad_family, quad_wiring },
};

u64 sim_chip_violations(const struct sim_chip *chip)
{
	return model_violations(chip->model, false) + chip->misread.count +
	       (sim_inexact ? 0 : model_violations(chip->model, true));
}

static size_t entry_size(const struct sim_chip *chip)
{
	return ALIGN(struct_size_t(struct sim_log_entry, picture, chip->model->config.chars), 8);
}

struct sim_log_entry *sim_log_entry(struct sim_chip *chip, u64 number)
{
	return chip->log + do_div(number, chip->log_entries) * entry_size(chip);
}

static void log_light(struct model *m, s64 time)
{
	struct sim_log_entry *entry = sim_log_entry(m->owner, m->counts.changes);

	entry->time = time;
	entry->level = m->lit_dots ? m->level : 0;
	entry->brightness = m->lit_dots ? m->brightness : 0;
	memcpy(entry->picture, m->picture, m->config.chars * MODEL_ROWS);
}

void sim_chip_follow_supplies(struct sim_chip *chip)
{
	bool logic_on = !chip->dipping && (!chip->logic_supply || chip->logic_supply->on);
	bool led_on = !chip->led_supply || chip->led_supply->on;

	if (logic_on != chip->model->logic_on || led_on != chip->model->led_on)
		model_supply(chip->model, chip->board->now, logic_on, led_on);
}

void sim_power_cycle_expanders(struct sim_board *board)
{
	struct sim_part *part;

	list_for_each_entry(part, &board->parts, node)
		if (part->type->power_cycle)
			part->type->power_cycle(part);
}

/* The chip goes first and comes back last, so it sees no edge of the expanders' own. */
static void play_dip(struct sim_source *source)
{
	struct sim_chip *chip = container_of(source, struct sim_chip, dip);
	struct sim_board *board = chip->board;

	chip->dipping = !chip->dipping;
	if (chip->dipping)
		sim_chip_follow_supplies(chip);

	if (chip->dip_takes_expanders) {
		board->expander = chip->dipping ? SIM_EXPANDER_ABSENT : SIM_EXPANDER_OK;
		board->power_up_seed = 1 + model_random(chip->model);
		sim_power_cycle_expanders(board);
		board->power_up_seed = 0;
	}

	source->due += chip->dip_ns;
	if (chip->dipping)
		return;

	sim_chip_follow_supplies(chip);
	list_del(&source->node);
	source->play = NULL;
}

int sim_chip_dip(struct sim_chip *chip, s64 delay_ns, s64 length_ns, bool expanders)
{
	if (chip->dip.play)
		return -EBUSY;

	chip->dip_ns = length_ns;
	chip->dip_takes_expanders = expanders;
	chip->dip.play = play_dip;
	chip->dip.due = chip->board->now + delay_ns;
	list_add_tail(&chip->dip.node, &chip->board->sources);
	return 0;
}

static int find_supply(struct sim_board *board, struct device_node *np, const char *property,
		       struct sim_supply **supply)
{
	struct device_node *target __free(device_node) = of_parse_phandle(np, property, 0);
	struct sim_part *part;

	if (!target)
		return 0;

	list_for_each_entry(part, &board->parts, node) {
		if (part->np == target && of_device_is_compatible(target, "hcms-sim,regulator")) {
			*supply = container_of(part, struct sim_supply, part);
			return 0;
		}
	}
	return dev_err_probe(board->dev, -EINVAL, "%pOFn: %s is no regulator of this board\n", np,
			     property);
}

/* wire() refuses a count that is out of range. */
static unsigned int count_nets(struct device_node *np, const char *property, int most)
{
	int count = of_property_count_u32_elems(np, property);

	return clamp(count, 1, most);
}

static void read_config(struct sim_chip *chip, const struct chip_type *type,
			struct device_node *np, struct model_config *c)
{
	u32 max_on_us;

	*c = type->family->defaults;
	if (type->family != &strobed_family) {
		if (chip->logic_supply)
			c->logic_uv = chip->logic_supply->microvolt ?: c->logic_uv;
		if (chip->led_supply)
			c->led_uv = chip->led_supply->microvolt ?: c->led_uv;
	}

	of_property_read_u32(np, "sim,chars", &c->chars);
	of_property_read_u32(np, "sim,package-chars", &c->package_chars);
	of_property_read_u32(np, "sim,logic-microvolt", &c->logic_uv);
	of_property_read_u32(np, "sim,led-microvolt", &c->led_uv);
	of_property_read_u32(np, "sim,budget-microwatt", &c->budget_uw);
	of_property_read_u32(np, "sim,rating-microwatt", &c->rating_uw);
	of_property_read_u32(np, "sim,blank-microamp", &c->idle_ua);
	of_property_read_u32(np, "sim,pixel-microamp", &c->load_ua);
	of_property_read_u32(np, "sim,column-microamp", &c->load_ua);
	of_property_read_u32(np, "sim,package-microamp", &c->load_ua);
	of_property_read_s32(np, "sim,hottest-millicelsius", &c->hottest_mc);
	of_property_read_s32(np, "sim,junction-millicelsius", &c->junction_mc);
	of_property_read_u32(np, "sim,millicelsius-per-watt", &c->mc_per_watt);
	of_property_read_u32(np, "sim,clock-period-ns", &c->clock_ns);
	of_property_read_u32(np, "sim,clock-pulse-ns", &c->pulse_ns);
	of_property_read_u32(np, "sim,setup-ns", &c->setup_ns);
	of_property_read_u32(np, "sim,hold-ns", &c->hold_ns);
	of_property_read_u32(np, "sim,dout-ns", &c->dout_ns);
	if (!of_property_read_u32(np, "sim,max-on-us", &max_on_us))
		c->max_on_ns = min_t(u64, (u64)max_on_us * NSEC_PER_USEC, U32_MAX);
	c->fast = of_property_read_bool(np, "sim,5v-timing");
	c->inverted = of_property_read_bool(np, "sim,columns-inverted");
	c->has_vb = of_property_present(np, "sim,vb");
	c->has_wr = of_property_present(np, "sim,wr");
	c->power_on_reset = of_property_read_bool(np, "sim,power-on-reset");
	c->deep_red = of_property_read_bool(np, "sim,deep-red");
	c->segments = of_property_read_bool(np, "sim,segments");
	c->low_power = of_property_read_bool(np, "sim,low-power");
	c->has_cu = of_property_present(np, "sim,cu");
	c->chains = count_nets(np, "sim,ce", SERIAL_CHAINS);
	c->data_lines = count_nets(np, "sim,data", 8);
	c->address_lines = count_nets(np, "sim,address", 5);
}

static int wire(struct sim_chip *chip, struct device_node *np, const struct wiring *wiring)
{
	int least = wiring->least, most = wiring->most, nets[MODEL_PACKAGES], count, i;

	if (wiring->most == ONE_A_PACKAGE) {
		least = chip->model->packages;
		most = least;
	}

	count = sim_read_nets(chip->board, np, wiring->property, nets, least, most);
	for (i = 0; i < count; i++) {
		struct sim_tap *tap = &chip->taps[wiring->pin + i];
		struct sim_net *net = &chip->board->nets[nets[i]];

		tap->chip = chip;
		tap->pin = wiring->pin + i;
		hlist_add_head(&tap->node, &net->taps);
		net->pull |= chip->model->pin[tap->pin];
	}
	return min(count, 0);
}

static void free_log(void *log)
{
	vfree(log);
}

static int create(struct sim_board *board, struct device_node *np, const struct chip_type *type)
{
	struct sim_chip *chip = devm_kzalloc(board->dev, sizeof(*chip), GFP_KERNEL);
	struct model *m = devm_kzalloc(board->dev, type->family->size, GFP_KERNEL);
	const struct wiring *wiring;
	struct model_config config;
	u32 seed = 1;
	int ret;

	if (!chip || !m)
		return -ENOMEM;

	chip->board = board;
	chip->model = m;
	chip->name = sim_node_name(np);
	chip->colour = "red";
	chip->rows = 1;
	chip->log_entries = 4096;
	of_property_read_string(np, "sim,colour", &chip->colour);
	of_property_read_u32(np, "sim,rows", &chip->rows);
	of_property_read_u32(np, "sim,log-entries", &chip->log_entries);
	of_property_read_u32(np, "sim,seed", &seed);
	ret = find_supply(board, np, "sim,logic-regulator", &chip->logic_supply);
	if (ret)
		return ret;

	ret = find_supply(board, np, "sim,led-regulator", &chip->led_supply);
	if (ret)
		return ret;

	read_config(chip, type, np, &config);
	m->owner = chip;
	m->inexact = &sim_inexact;
	if (!model_init(m, type->family, &config, seed) || !chip->log_entries)
		return dev_err_probe(board->dev, -EINVAL, "%s: a size is out of range\n",
				     chip->name);

	of_property_read_s32(np, "sim,ambient-millicelsius", &m->ambient_mc);
	if (type->family == &strobed_family) {
		of_property_read_u32(np, "sim,column-off-ns", &to_strobed(m)->column_off_ns);
		to_strobed(m)->late = &sim_late;
	}

	chip->log = vmalloc_array(chip->log_entries, entry_size(chip));
	if (!chip->log || devm_add_action_or_reset(board->dev, free_log, chip->log))
		return -ENOMEM;
	m->on_light = log_light;

	for (wiring = type->wiring; wiring->property; wiring++) {
		ret = wire(chip, np, wiring);
		if (ret)
			return ret;
	}
	list_add_tail(&chip->node, &board->chips);
	return 0;
}

/* Does nothing if the node is no chip. */
int sim_chip_create(struct sim_board *board, struct device_node *np)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(chip_types); i++)
		if (of_device_is_compatible(np, chip_types[i].compatible))
			return create(board, np, &chip_types[i]);
	return 0;
}
