// SPDX-License-Identifier: GPL-2.0-only
/* What concerns all boards: the total of violations, the ROM and the last words. */

#define pr_fmt(fmt) "hcms-sim: " fmt

#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/kmsg_dump.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/sysfs.h>

#include "../model/parallel.h"
#include "../model/quad.h"
#include "../model/strobed.h"
#include "compat.h"
#include "sim.h"

static LIST_HEAD(boards);
static DEFINE_MUTEX(boards_lock);	/* the list, and the count below */
static u64 departed_violations;

static void list_rule(const struct sim_chip *chip, struct seq_file *s, const char *rule,
		      const struct model_violation *v)
{
	if (!v->count)
		return;
	if (s)
		seq_printf(s, "%s %s %llu %s\n", chip->name, rule, v->count, v->detail);
	else
		pr_crit("%s: violation of %s, %llu times, first %s\n", chip->name, rule, v->count,
			v->detail);
}

/* Lists the violations that count in @s, or else on the console. */
static void list_violations(const struct sim_chip *chip, struct seq_file *s)
{
	const struct model *m = chip->model;
	unsigned int i;

	for (i = 0; i < m->family->nr_rules; i++)
		if (!m->family->rules[i].timing || !sim_inexact)
			list_rule(chip, s, m->family->rules[i].name, &m->violations[i]);
	list_rule(chip, s, SIM_MISREAD, &chip->misread);
}

static u64 board_violations(struct sim_board *board, bool print)
{
	struct sim_chip *chip;
	u64 total = 0;

	guard(sim_board)(board);
	sim_settle(board);
	list_for_each_entry(chip, &board->chips, node) {
		total += sim_chip_violations(chip);
		if (print)
			list_violations(chip, NULL);
	}
	return total;
}

static u64 all_violations(bool print)
{
	u64 total = departed_violations;
	struct sim_board *board;

	list_for_each_entry(board, &boards, node)
		total += board_violations(board, print);
	return total;
}

void sim_board_arrives(struct sim_board *board)
{
	guard(mutex)(&boards_lock);
	list_add_tail(&board->node, &boards);
}

void sim_board_leaves(struct sim_board *board)
{
	struct sim_chip *chip;

	scoped_guard(sim_board, board) {
		sim_flush_posted(board);
		sim_settle(board);
		/* Nobody can switch a column off any more. */
		list_for_each_entry(chip, &board->chips, node)
			if (chip->model->family == &strobed_family)
				model_advance(chip->model, board->now + NSEC_PER_SEC);
	}

	guard(mutex)(&boards_lock);
	departed_violations += board_violations(board, true);
	list_del(&board->node);
}

static int violations_get(char *buffer, const struct kernel_param *param)
{
	guard(mutex)(&boards_lock);
	return sysfs_emit(buffer, "%llu\n", all_violations(true));
}

static const struct kernel_param_ops violations_ops = { .get = violations_get };

module_param_cb(violations, &violations_ops, NULL, 0444);
MODULE_PARM_DESC(violations, "Violations that nobody pardoned");

static int violations_show(struct seq_file *s, void *unused)
{
	struct sim_board *board;
	struct sim_chip *chip;

	guard(mutex)(&boards_lock);
	seq_printf(s, "total %llu\n", all_violations(false));
	list_for_each_entry(board, &boards, node) {
		guard(sim_board)(board);
		list_for_each_entry(chip, &board->chips, node)
			list_violations(chip, s);
	}
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(violations);

static int rom_show(struct seq_file *s, void *unused)
{
	u8 rows[MODEL_ROWS];
	unsigned int code;

	for (code = 0; code < PARALLEL_ROM_CODES; code++) {
		parallel_rom_shape(code, rows);
		seq_printf(s, "%02x U+%04X", code, parallel_rom_character(code));
		sim_print_cell(s, rows);
		seq_putc(s, '\n');
	}
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(rom);

/* The file's data is not NULL for the segment parts. */
static int quad_rom_show(struct seq_file *s, void *unused)
{
	u8 rows[MODEL_ROWS];
	unsigned int code;

	for (code = 0; code < QUAD_ROM_CODES; code++) {
		quad_rom_shape(s->private, code, rows);
		seq_printf(s, "%02x U+%04X", code, quad_rom_character(s->private, code));
		sim_print_cell(s, rows);
		seq_putc(s, '\n');
	}
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(quad_rom);

int sim_pardon_departed(void *unused, char **args)
{
	guard(mutex)(&boards_lock);
	departed_violations = 0;
	return 0;
}

static void print_last_state(struct sim_chip *chip, const char *when)
{
	struct model *m = chip->model;
	char columns[MODEL_COLUMNS + 1] = "-";
	bool lit = m->lit_dots;
	unsigned int i;

	if (m->family == &strobed_family) {
		lit = to_strobed(m)->emitting;
		for (i = 0; i < MODEL_COLUMNS; i++)
			columns[i] = '0' + strobed_energised(m, i);
	}
	pr_emerg("%s at %s: lit %d columns %s\n", chip->name, when, lit, columns);
	list_violations(chip, NULL);
}

static void last_words(struct sim_board *board, const char *when)
{
	struct sim_chip *chip;

	/* Long enough for posted writes to land, and then for a low VB to take effect. */
	udelay(8);
	sim_catch_up(board);
	sim_settle(board);
	list_for_each_entry(chip, &board->chips, node)
		print_last_state(chip, when);
}

/* No lock: the other CPUs have stopped, and after a panic one of them may hold it. */
static void last_words_alone(const char *when)
{
	struct sim_board *board;

	list_for_each_entry(board, &boards, node)
		last_words(board, when);
}

static void at_panic(struct kmsg_dumper *dumper, struct kmsg_dump_detail *detail)
{
	last_words_alone("panic");
}

static struct kmsg_dumper dumper = { .dump = at_panic, .max_reason = KMSG_DUMP_PANIC };

static int at_suspend(SYSCORE_ARGUMENTS)
{
	last_words_alone("suspend");
	return 0;
}

static void at_shutdown(SYSCORE_ARGUMENTS)
{
	struct sim_board *board;

	guard(mutex)(&boards_lock);
	list_for_each_entry(board, &boards, node) {
		guard(sim_board)(board);
		last_words(board, "shutdown");
	}
}

DEFINE_SYSCORE(syscore, .suspend = at_suspend, .shutdown = at_shutdown);

void sim_roster_init(struct dentry *root)
{
	debugfs_create_file("rom", 0444, root, NULL, &rom_fops);
	debugfs_create_file("rom-hdlx", 0444, root, NULL, &quad_rom_fops);
	debugfs_create_file("rom-hpdl", 0444, root, root, &quad_rom_fops);
	debugfs_create_file("violations", 0444, root, NULL, &violations_fops);
	kmsg_dump_register(&dumper);
	register_syscore(&syscore);
}

void sim_roster_exit(void)
{
	unregister_syscore(&syscore);
	kmsg_dump_unregister(&dumper);
}
