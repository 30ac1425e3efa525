// SPDX-License-Identifier: GPL-2.0-only
/* The state and log files. */

#include <linux/debugfs.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/seq_file.h>

#include "../model/parallel.h"
#include "../model/quad.h"
#include "../model/serial.h"
#include "../model/strobed.h"
#include "sim.h"

void sim_print_cell(struct seq_file *s, const u8 *rows)
{
	char text[1 + 2 * MODEL_ROWS] = " ";
	unsigned int i;

	for (i = 0; i < 2 * MODEL_ROWS; i++)
		text[1 + i] = "0123456789abcdef"[rows[i / 2] >> (i % 2 ? 0 : 4) & 15];
	seq_write(s, text, sizeof(text));
}

static void print_cells(struct seq_file *s, const u8 (*cells)[MODEL_ROWS], unsigned int count)
{
	while (count--)
		sim_print_cell(s, *cells++);
	seq_putc(s, '\n');
}

static void print_serial(struct seq_file *s, struct model *m)
{
	const struct serial_ic *ic = to_serial(m)->ic;
	unsigned int word, i;
	bool awake = false;

	for (word = 0; word < 2; word++) {
		seq_printf(s, "cw%u", word);
		for (i = 0; i < m->packages; i++) {
			seq_printf(s, " %02x", word << 7 | ic[i].word[word]);
			awake |= ic[i].word[0] & SERIAL_AWAKE;
		}
		seq_putc(s, '\n');
	}
	seq_printf(s, "awake %d\nblanked %d\npeak_ua %u\nresets %llu\n", awake && m->logic_on,
		   m->pin[SERIAL_BL], serial_peak_ua(ic->word[0]), m->counts.resets);

	seq_puts(s, "chain_cycles");
	for (i = 0; i < m->config.chains; i++)
		seq_printf(s, " %llu", to_serial(m)->chain[i].cycles);
	seq_putc(s, '\n');
}

static void print_parallel(struct seq_file *s, struct model *m)
{
	const struct parallel_package *package = to_parallel(m)->package;
	bool busy = false, self_test = false;
	unsigned int i;

	seq_puts(s, "cw");
	for (i = 0; i < m->packages; i++)
		seq_printf(s, " %02x", package[i].control);
	seq_puts(s, "\nudc_address");
	for (i = 0; i < m->packages; i++)
		seq_printf(s, " %02x", package[i].udc_address);
	seq_puts(s, "\nram");
	for (i = 0; i < m->packages; i++)
		seq_printf(s, " %8phN", package[i].ram);
	seq_puts(s, "\nflash_ram ");
	for (i = 0; i < m->config.chars; i++)
		seq_putc(s, '0' + (package[i / 8].flash >> i % 8 & 1));
	seq_putc(s, '\n');

	for (i = 0; i < m->packages; i++) {
		seq_printf(s, "udc %u", i);
		print_cells(s, package[i].udc, ARRAY_SIZE(package[i].udc));
		busy |= package[i].busy;
		self_test |= package[i].busy == PARALLEL_BUSY_SELF_TEST;
	}
	seq_printf(s, "busy %d\nself_test %d\n", busy, self_test);
	seq_printf(s, "udc_writes %llu\nresets %llu\nclears %llu\nself_tests %llu\n",
		   m->counts.udc_writes, m->counts.resets, m->counts.clears, m->counts.self_tests);
}

static void print_quad(struct seq_file *s, struct model *m)
{
	const struct quad_package *package = to_quad(m)->package;
	unsigned int i;

	seq_puts(s, "cw");
	for (i = 0; i < m->packages; i++)
		seq_printf(s, " %02x", package[i].control);
	seq_puts(s, "\nram ");
	for (i = 0; i < m->config.chars; i++)
		seq_printf(s, "%02x", package[i / QUAD_CHARS].ram[~i % QUAD_CHARS]);
	seq_puts(s, "\nattributes ");
	for (i = 0; i < m->config.chars; i++)
		seq_putc(s, '0' + package[i / QUAD_CHARS].attributes[~i % QUAD_CHARS]);
	seq_printf(s, "\nblanked %d\nresets %llu\n", !m->pin[QUAD_BL], m->counts.resets);
}

static void print_meters(struct seq_file *s, struct model *m)
{
	const struct strobed_meter *meter = to_strobed(m)->meter;
	s64 end = strobed_watched(to_strobed(m), m->now);
	u64 window = end - to_strobed(m)->watch_from;
	unsigned int i;

	seq_printf(s, "window_ns %llu\nlight_ns", window);
	for (i = 0; i < MODEL_COLUMNS; i++)
		seq_printf(s, " %lld", meter[i].light_ns);
	seq_puts(s, "\nlight_ppm");
	for (i = 0; i < MODEL_COLUMNS; i++)
		seq_printf(s, " %llu",
			   mul_u64_u64_div_u64(meter[i].light_ns, 1000000, window ?: 1));
	seq_puts(s, "\ncolumn_pulses");
	for (i = 0; i < MODEL_COLUMNS; i++)
		seq_printf(s, " %llu", meter[i].pulses);
	seq_puts(s, "\nlongest_gap_ns");
	for (i = 0; i < MODEL_COLUMNS; i++)
		seq_printf(s, " %lld", max(meter[i].longest_gap, end - meter[i].last_start));
	seq_putc(s, '\n');
}

static void print_strobed(struct seq_file *s, struct model *m)
{
	const struct strobed_eye *eye = &to_strobed(m)->eye;
	unsigned int i;

	seq_puts(s, "columns ");
	for (i = 0; i < MODEL_COLUMNS; i++)
		seq_putc(s, '0' + strobed_energised(m, i));
	seq_printf(s, "\nvb %d\nemitting %d\n", m->pin[STROBED_VB], !!to_strobed(m)->emitting);
	seq_printf(s, "period_ns %lld\nrefresh_millihz %llu\n", eye->period,
		   eye->period ? DIV64_U64_ROUND_CLOSEST(1000ULL * NSEC_PER_SEC, eye->period) : 0);

	seq_puts(s, "on_ns");
	for (i = 0; i < MODEL_COLUMNS; i++)
		seq_printf(s, " %lld", eye->on_ns[i]);
	seq_puts(s, "\nduty_ppm");
	for (i = 0; i < MODEL_COLUMNS; i++)
		seq_printf(s, " %llu", div64_u64(eye->on_ns[i] * 1000000, eye->period ?: 1));
	seq_printf(s, "\npulses %llu\nlongest_on_ns %lld\nmax_duty_ppm %u\n", m->counts.pulses,
		   m->counts.longest_on, m->counts.max_duty_ppm);
	print_meters(s, m);
}

static void print_light(struct seq_file *s, const struct model *m)
{
	unsigned int cell;

	seq_puts(s, "picture");
	print_cells(s, m->picture, m->config.chars);
	seq_puts(s, "memory");
	print_cells(s, m->memory, m->config.chars);
	seq_printf(s, "lit %d\nlevel %u\nbrightness %u\nuniform %d\nflash ", !!m->lit_dots,
		   m->level, m->brightness, m->uniform);
	for (cell = 0; cell < m->config.chars; cell++)
		seq_putc(s, '0' + m->flash[cell]);
	seq_printf(s, "\nblink %d\npowered %d %d\n", m->blink, m->logic_on, m->led_on);
}

static void print_counts(struct seq_file *s, const struct sim_chip *chip)
{
	const struct model_counts *c = &chip->model->counts;

	seq_printf(s, "cycles %llu\nreads %llu\nframes %llu\ncontrol_words %llu\n", c->cycles,
		   c->reads, c->frames, c->control_words);
	seq_printf(s, "edges %llu\nchanges %llu\n", c->edges, c->changes);
	seq_printf(s, "gpio_calls %llu\ngpio_reads %llu\ngpio_redundant %llu\n", chip->gpio_calls,
		   chip->gpio_reads, chip->gpio_redundant);
	seq_printf(s, "first_edge_ns %lld\nlast_edge_ns %lld\nlast_light_ns %lld\n", c->first_edge,
		   c->last_edge, c->last_light);
	seq_printf(s, "power_uw %u\npeak_power_uw %u\npeak_package_uw %u\n", chip->model->power_uw,
		   c->peak_uw, c->peak_package_uw);
	seq_printf(s, "ambient_mc %d\n", chip->model->ambient_mc);
}

static void print_violations(struct seq_file *s, const struct sim_chip *chip)
{
	const struct model *m = chip->model;
	unsigned int i;

	seq_printf(s, "violations %llu\ntiming_violations %llu\nlogic_violations %llu\n",
		   sim_chip_violations(chip), model_violations(m, true),
		   model_violations(m, false) + chip->misread.count);
	if (chip->misread.count)
		seq_printf(s, "rule " SIM_MISREAD " logic %llu %s\n", chip->misread.count,
			   chip->misread.detail);
	for (i = 0; i < m->family->nr_rules; i++)
		if (m->violations[i].count)
			seq_printf(s, "rule %s %s %llu %s\n", m->family->rules[i].name,
				   m->family->rules[i].timing ? "timing" : "logic",
				   m->violations[i].count, m->violations[i].detail);
}

static int chip_state_show(struct seq_file *s, void *unused)
{
	struct sim_chip *chip = s->private;
	struct model *m = chip->model;

	guard(sim_board)(chip->board);
	sim_settle(chip->board);
	seq_printf(s, "family %s\nchars %u\nrows %u\ncolour %s\nnow_ns %lld\n", m->family->name,
		   m->config.chars, chip->rows, chip->colour, chip->board->now);
	print_light(s, m);
	print_counts(s, chip);
	if (m->family == &serial_family)
		print_serial(s, m);
	else if (m->family == &parallel_family)
		print_parallel(s, m);
	else if (m->family == &quad_family)
		print_quad(s, m);
	else
		print_strobed(s, m);
	print_violations(s, chip);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(chip_state);

/* The position is the entry's number. It skips those that the ring has dropped. */
static void *log_start(struct seq_file *s, loff_t *position)
{
	struct sim_chip *chip = s->private;
	u64 end;

	guard(sim_board)(chip->board);
	sim_settle(chip->board);
	end = chip->model->counts.changes;
	if (*position + chip->log_entries < end)
		*position = end - chip->log_entries;
	return *position < end ? position : NULL;
}

static void *log_next(struct seq_file *s, void *item, loff_t *position)
{
	++*position;
	return log_start(s, position);
}

static void log_stop(struct seq_file *s, void *item)
{
}

static int log_show(struct seq_file *s, void *item)
{
	struct sim_chip *chip = s->private;
	const struct sim_log_entry *entry;
	u64 number = *(loff_t *)item, end;

	guard(sim_board)(chip->board);
	end = chip->model->counts.changes;
	if (number >= end || number + chip->log_entries < end)
		return SEQ_SKIP;

	entry = sim_log_entry(chip, number);
	seq_printf(s, "%llu %lld %u %u", number, entry->time, entry->level, entry->brightness);
	print_cells(s, entry->picture, chip->model->config.chars);
	return 0;
}

static const struct seq_operations log_sops = {
	.start = log_start,
	.next = log_next,
	.stop = log_stop,
	.show = log_show,
};
DEFINE_SEQ_ATTRIBUTE(log);

void sim_add_chip_reports(struct sim_chip *chip)
{
	debugfs_create_file("state", 0444, chip->dir, chip, &chip_state_fops);
	debugfs_create_file("log", 0444, chip->dir, chip, &log_fops);
}

static int board_state_show(struct seq_file *s, void *unused)
{
	struct sim_board *board = s->private;
	struct sim_part *part;
	unsigned int net;

	guard(sim_board)(board);
	seq_puts(s, "nets ");
	for (net = 0; net < board->nr_nets; net++)
		seq_putc(s, '0' + sim_net_read(board, net, false));
	seq_puts(s, "\ndriven ");
	for (net = 0; net < board->nr_nets; net++)
		seq_putc(s, '0' + board->nets[net].driven);
	seq_printf(s, "\nfaults_hit %u\n", board->faults_hit);

	list_for_each_entry(part, &board->parts, node) {
		seq_printf(s, "%s %s present %d ", part->type->key, part->name, part->present);
		part->type->describe(part, s);
		seq_putc(s, '\n');
	}
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(board_state);

void sim_add_board_report(struct sim_board *board)
{
	debugfs_create_file("state", 0444, board->dir, board, &board_state_fops);
}
