// SPDX-License-Identifier: GPL-2.0-only
/* The commands of boards and chips. */

#include <linux/fs.h>
#include <linux/kstrtox.h>
#include <linux/module.h>
#include <linux/string.h>

#include "../model/parallel.h"
#include "../model/strobed.h"
#include "compat.h"
#include "sim.h"

static bool number(const char *word, unsigned int below, unsigned int *value)
{
	return !kstrtouint(word, 0, value) && *value < below;
}

static int board_fail(void *target, char **args)
{
	static const char *const calls[SIM_NR_CALLS] = {
		[SIM_SPI] = "spi",
		[SIM_SPI_HALF] = "spi-half",
		[SIM_REQUEST] = "request",
		[SIM_DIRECTION] = "direction",
		[SIM_GET] = "get",
		[SIM_SET] = "set",
		[SIM_ENABLE] = "enable",
		[SIM_DISABLE] = "disable",
		[SIM_VOLTAGE] = "voltage",
		[SIM_I2C] = "i2c",
		[SIM_I2C_HALF] = "i2c-half",
	};
	int call = match_string(calls, ARRAY_SIZE(calls), args[0]);
	struct sim_board *board = target;
	unsigned int nth;

	if (call < 0 || kstrtouint(args[1], 0, &nth) || (args[2] && strcmp(args[2], "forever")))
		return -EINVAL;
	if (call == SIM_SET && !SIM_SET_CAN_FAIL)
		return -EOPNOTSUPP;

	guard(sim_board)(board);
	board->faults[call].countdown = nth;
	board->faults[call].forever = args[2];
	board->faults_hit = 0;
	return 0;
}

static int board_hang(void *target, char **args)
{
	struct sim_board *board = target;
	unsigned int ms;

	if (kstrtouint(args[0], 0, &ms))
		return -EINVAL;
	WRITE_ONCE(board->hang_ms, ms);
	return 0;
}

static int board_mend(void *target, char **args)
{
	struct sim_board *board = target;

	guard(sim_board)(board);
	memset(board->faults, 0, sizeof(board->faults));
	WRITE_ONCE(board->hang_ms, 0);
	WRITE_ONCE(board->slow_us, 0);
	board->expander = SIM_EXPANDER_OK;
	return 0;
}

static int board_slow(void *target, char **args)
{
	struct sim_board *board = target;
	unsigned int us;

	if (!number(args[0], USEC_PER_SEC, &us))
		return -EINVAL;
	WRITE_ONCE(board->slow_us, us);
	return 0;
}

static int board_core_clock(void *target, char **args)
{
	struct sim_board *board = target;
	unsigned int percent;

	if (!number(args[0], 1000, &percent) || !percent)
		return -EINVAL;

	guard(sim_board)(board);
	board->core_percent = percent;
	return 0;
}

static int board_idle_mosi(void *target, char **args)
{
	static const char *const levels[] = {
		[SIM_MOSI_LOW] = "low", [SIM_MOSI_HIGH] = "high", [SIM_MOSI_HELD] = "held",
	};
	int level = match_string(levels, ARRAY_SIZE(levels), args[0]);
	struct sim_board *board = target;

	if (level < 0)
		return level;

	guard(sim_board)(board);
	board->idle_mosi = level;
	return 0;
}

static int board_expander(void *target, char **args)
{
	static const char *const states[] = {
		[SIM_EXPANDER_OK] = "ok",
		[SIM_EXPANDER_ABSENT] = "absent",
		[SIM_EXPANDER_SILENT] = "silent",
	};
	int state = match_string(states, ARRAY_SIZE(states), args[0]);
	struct sim_board *board = target;

	guard(sim_board)(board);
	if (state >= 0) {
		board->expander = state;
		return 0;
	}
	if (strcmp(args[0], "brown-out"))
		return -EINVAL;

	sim_power_cycle_expanders(board);
	return 0;
}

static int board_withhold(void *target, char **args)
{
	return sim_parts_withhold(target, args[0], true);
}

static int board_provide(void *target, char **args)
{
	return sim_parts_withhold(target, args[0], false);
}

static int board_run(void *board, char **words)
{
	static const struct sim_command commands[] = {
		{ "fail", 2, 3, board_fail },
		{ "hang", 1, 1, board_hang },
		{ "slow", 1, 1, board_slow },
		{ "mend", 0, 0, board_mend },
		{ "core-clock", 1, 1, board_core_clock },
		{ "idle-mosi", 1, 1, board_idle_mosi },
		{ "expander", 1, 1, board_expander },
		{ "withhold", 1, 1, board_withhold },
		{ "provide", 1, 1, board_provide },
		{ "hog", 1, 1, sim_hog },
		{ }
	};

	return sim_run_command(commands, board, words);
}

/* A chip's own commands run under the board's lock. */
static int chip_zero(void *target, char **args)
{
	struct sim_chip *chip = target;
	struct sim_part *part;

	list_for_each_entry(part, &chip->board->parts, node)
		memset(&part->counts, 0, sizeof(part->counts));
	model_zero(chip->model);
	chip->gpio_calls = 0;
	chip->gpio_reads = 0;
	chip->gpio_redundant = 0;
	return 0;
}

static int chip_pardon(void *target, char **args)
{
	struct sim_chip *chip = target;
	struct model *m = chip->model;
	int rule;

	if (!args[0]) {
		memset(m->violations, 0, sizeof(m->violations));
		chip->misread.count = 0;
		return 0;
	}
	if (!strcmp(args[0], SIM_MISREAD)) {
		chip->misread.count = 0;
		return 0;
	}

	rule = model_find_rule(m, args[0]);
	if (rule < 0)
		return -EINVAL;
	m->violations[rule].count = 0;
	return 0;
}

static int restart(struct sim_chip *chip, const char *word, bool left_over)
{
	u32 seed;

	if (kstrtou32(word, 0, &seed))
		return -EINVAL;
	model_restart(chip->model, chip->board->now, seed, left_over);
	return 0;
}

static int chip_power_cycle(void *target, char **args)
{
	return restart(target, args[0], false);
}

static int chip_scramble(void *target, char **args)
{
	return restart(target, args[0], true);
}

static int chip_dip(void *target, char **args)
{
	u32 delay_us, length_us;

	if (kstrtou32(args[0], 0, &delay_us) || kstrtou32(args[1], 0, &length_us) ||
	    (args[2] && strcmp(args[2], "all")))
		return -EINVAL;
	return sim_chip_dip(target, (s64)delay_us * NSEC_PER_USEC, (s64)length_us * NSEC_PER_USEC,
			    args[2]);
}

static int chip_noise(void *target, char **args)
{
	static const char *const noises[] = { [MODEL_LOSE] = "lose", [MODEL_FLIP] = "flip" };
	int noise = match_string(noises, ARRAY_SIZE(noises), args[0]);
	struct sim_chip *chip = target;

	return noise < 0 ? noise : kstrtouint(args[1], 0, &chip->model->noise[noise]);
}

static int chip_ambient(void *target, char **args)
{
	struct sim_chip *chip = target;
	s32 ambient_mc;

	if (kstrtos32(args[0], 10, &ambient_mc) || ambient_mc < -273150 || ambient_mc > 500000)
		return -EINVAL;
	model_set_ambient(chip->model, chip->board->now, ambient_mc);
	return 0;
}

static struct strobed_model *strobed_of(struct sim_chip *chip)
{
	return chip->model->family == &strobed_family ? to_strobed(chip->model) : NULL;
}

static int chip_column_off(void *target, char **args)
{
	struct strobed_model *s = strobed_of(target);

	return s ? kstrtou32(args[0], 0, &s->column_off_ns) : -EINVAL;
}

static int chip_watch(void *target, char **args)
{
	struct strobed_model *s = strobed_of(target);
	u32 delay_ms, length_ms;
	s64 from;

	if (!s || kstrtou32(args[0], 0, &delay_ms) || kstrtou32(args[1], 0, &length_ms))
		return -EINVAL;

	from = s->m.now + (s64)delay_ms * NSEC_PER_MSEC;
	strobed_watch(s, from, from + (s64)length_ms * NSEC_PER_MSEC);
	return 0;
}

static int chip_uneven(void *target, char **args)
{
	struct strobed_model *s = strobed_of(target);

	return s ? kstrtobool(args[0], &s->uneven) : -EINVAL;
}

static struct parallel_model *hdsp_of(struct sim_chip *chip)
{
	return chip->model->family == &parallel_family ? to_parallel(chip->model) : NULL;
}

static int chip_self_test(void *target, char **args)
{
	struct parallel_model *p = hdsp_of(target);
	bool fails = !strcmp(args[0], "fail");
	unsigned int i, only = 0;

	if (!p || (!fails && strcmp(args[0], "pass")) ||
	    (args[1] && !number(args[1], p->m.packages, &only)))
		return -EINVAL;

	for (i = 0; i < p->m.packages; i++)
		if (!args[1] || i == only)
			p->package[i].fails_self_test = fails;
	return 0;
}

static int chip_stuck(void *target, char **args)
{
	struct parallel_model *p = hdsp_of(target);
	unsigned int line, level;

	if (!p || !number(args[0], 8, &line) || !number(args[1], 2, &level))
		return -EINVAL;

	p->stuck |= BIT(line);
	p->stuck_high = (p->stuck_high & ~BIT(line)) | level << line;
	return 0;
}

static int chip_absent(void *target, char **args)
{
	struct parallel_model *p = hdsp_of(target);
	unsigned int index;

	if (!p || !number(args[0], p->m.packages, &index))
		return -EINVAL;

	p->package[index].absent = true;
	model_refresh(&p->m, p->m.now);
	return 0;
}

static int chip_mend(void *target, char **args)
{
	struct parallel_model *p = hdsp_of(target);
	struct sim_chip *chip = target;
	unsigned int i;

	memset(chip->model->noise, 0, sizeof(chip->model->noise));
	if (p) {
		p->stuck = 0;
		p->stuck_high = 0;
		for (i = 0; i < p->m.packages; i++) {
			p->package[i].absent = false;
			p->package[i].fails_self_test = false;
		}
		model_refresh(&p->m, p->m.now);
	}

	/* The board has a command of this name too. */
	return -ENOIOCTLCMD;
}

static int chip_run(void *target, char **words)
{
	static const struct sim_command commands[] = {
		{ "zero", 0, 0, chip_zero },
		{ "pardon", 0, 1, chip_pardon },
		{ "power-cycle", 1, 1, chip_power_cycle },
		{ "scramble", 1, 1, chip_scramble },
		{ "dip", 2, 3, chip_dip },
		{ "noise", 2, 2, chip_noise },
		{ "ambient", 1, 1, chip_ambient },
		{ "column-off", 1, 1, chip_column_off },
		{ "watch", 2, 2, chip_watch },
		{ "uneven", 1, 1, chip_uneven },
		{ "self-test", 1, 2, chip_self_test },
		{ "stuck", 2, 2, chip_stuck },
		{ "absent", 1, 1, chip_absent },
		{ "mend", 0, 0, chip_mend },
		{ }
	};
	struct sim_chip *chip = target;
	int ret = 0;

	scoped_guard(sim_board, chip->board) {
		sim_settle(chip->board);
		ret = sim_run_command(commands, chip, words);
	}
	return ret == -ENOIOCTLCMD ? board_run(chip->board, words) : ret;
}

static ssize_t board_write(struct file *file, const char __user *text, size_t size, loff_t *offset)
{
	return sim_write_commands(text, size, file->private_data, board_run);
}

static ssize_t chip_write(struct file *file, const char __user *text, size_t size, loff_t *offset)
{
	return sim_write_commands(text, size, file->private_data, chip_run);
}

const struct file_operations sim_board_control_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = board_write,
};

const struct file_operations sim_chip_control_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = chip_write,
};
