/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A board of nets with chip models on them. Documentation/development/models.md is its manual.
 * The files are listed from the bottom up: each uses only those before it.
 */
#ifndef SIM_SIM_H
#define SIM_SIM_H

#include <linux/cleanup.h>
#include <linux/fs.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/types.h>

#include "../model/model.h"

struct device;
struct device_node;
struct seq_file;
struct sim_board;
struct tracepoint;

#define SIM_NO_NET	(-1)
#define SIM_MISREAD	"expander_input"

/* One pin of a chip on one net. */
struct sim_tap {
	struct hlist_node node;
	struct sim_chip *chip;
	unsigned int pin;
};

/* An input of a part, such as a shift register's clock. */
struct sim_watch {
	struct hlist_node node;
	void (*edge)(struct sim_watch *watch, bool level);
};

struct sim_net {
	struct hlist_head taps, watches;
	bool level, driven, pull;
};

/* Edges that are due at known times. They are played when somebody next looks at the board. */
struct sim_source {
	struct list_head node;
	s64 due;
	/* Either moves @due on, or takes the source off its list. */
	void (*play)(struct sim_source *source);
	bool posted;			/* writes of the host, which all land at once */
};

enum sim_call {
	SIM_SPI, SIM_SPI_HALF, SIM_REQUEST, SIM_DIRECTION, SIM_GET, SIM_SET, SIM_ENABLE,
	SIM_DISABLE, SIM_VOLTAGE, SIM_I2C, SIM_I2C_HALF, SIM_NR_CALLS
};

struct sim_fault {
	unsigned int countdown;
	bool forever;
};

/* Anything on a board but a chip: a bank, a regulator, a bus controller or an expander. */
struct sim_part {
	struct list_head node;
	const struct sim_part_type *type;
	struct sim_board *board;
	struct device_node *np;
	const char *name;
	bool present, withheld;
	struct {
		u64 transfers, bytes, polled, interrupts;
	} counts;
};

/* What a chip sees of a regulator. */
struct sim_supply {
	struct sim_part part;
	u32 microvolt;
	bool on;
};

struct sim_part_type {
	const char *compatible;
	const char *key;
	size_t size;			/* of a structure that starts with a sim_part */
	int (*parse)(struct sim_part *part);
	int (*add)(struct sim_part *part);
	/* Optional. */
	void (*remove)(struct sim_part *part);
	/* Under the board's lock. Only a part that has in_use() can be withheld. */
	bool (*in_use)(struct sim_part *part);
	void (*describe)(struct sim_part *part, struct seq_file *s);
	void (*power_cycle)(struct sim_part *part);
};

struct sim_log_entry {
	s64 time;
	u32 level, brightness;
	u8 picture[][MODEL_ROWS];
};

struct sim_chip {
	struct list_head node;
	struct sim_board *board;
	struct model *model;
	struct dentry *dir;
	const char *name, *colour;
	u32 rows;
	struct sim_supply *logic_supply, *led_supply;
	struct sim_tap taps[MODEL_PINS];

	/* A dip of the supply: the source plays its start and then its end. */
	struct sim_source dip;
	s64 dip_ns;
	bool dipping, dip_takes_expanders;

	u64 gpio_calls, gpio_reads, gpio_redundant;
	u64 counted_call;
	struct model_violation misread;	/* the rule SIM_MISREAD */

	void *log;
	u32 log_entries;
};

enum sim_expander { SIM_EXPANDER_OK, SIM_EXPANDER_ABSENT, SIM_EXPANDER_SILENT };
enum sim_mosi { SIM_MOSI_LOW, SIM_MOSI_HIGH, SIM_MOSI_HELD };

struct sim_board {
	struct list_head node;
	struct device *dev;
	const char *name;
	struct dentry *dir;
	struct list_head chips, parts;	/* fixed after probe */
	struct mutex parts_lock;	/* adding and removing parts */
	unsigned int nr_nets;

	raw_spinlock_t lock;		/* everything below, and the chips */
	s64 now;
	s64 lag, last_look;		/* with a coarse counter; see net.c */
	struct sim_net *nets;
	struct list_head sources;
	u64 gpio_call;
	struct sim_fault faults[SIM_NR_CALLS];
	unsigned int faults_hit, hang_ms, slow_us, core_percent;
	enum sim_expander expander;
	u32 power_up_seed;		/* of the shift registers; 0 for as their nets rest */
	enum sim_mosi idle_mosi;
};

/* command.c */
struct sim_command {
	const char *name;
	unsigned int least, most;	/* arguments; the list of them ends with NULL */
	int (*run)(void *target, char **args);
};

/* -ENOIOCTLCMD if the table, which ends with an empty row, lacks the command. */
int sim_run_command(const struct sim_command *table, void *target, char **words);
ssize_t sim_write_commands(const char __user *text, size_t size, void *target,
			   int (*run)(void *target, char **words));

/* host.c */
extern bool sim_inexact, sim_late;
struct tracepoint *sim_tracepoint(const char *name);
void sim_spend(u64 ns);
u64 sim_spent(void);
void sim_host_writes(void);
void sim_host_transfers(void);
s64 sim_host_shortfall(s64 ns);
int sim_host_run(char **words);
void sim_host_exit(void);

/* net.c */
void sim_catch_up(struct sim_board *board);
unsigned long sim_lock(struct sim_board *board);
void sim_unlock(struct sim_board *board, unsigned long flags);
void sim_settle(struct sim_board *board);
void sim_flush_posted(struct sim_board *board);
void sim_net_drive(struct sim_board *board, unsigned int net, bool level);
void sim_net_release(struct sim_board *board, unsigned int net);
bool sim_net_read(struct sim_board *board, unsigned int net, bool judged);
void sim_net_watch(struct sim_board *board, unsigned int net, struct sim_watch *watch,
		   void (*edge)(struct sim_watch *watch, bool level));
bool sim_fails(struct sim_board *board, enum sim_call call);
const char *sim_node_name(struct device_node *np);
int sim_read_nets(struct sim_board *board, struct device_node *np, const char *name, int *nets,
		  int least, int most);

/* guard(sim_board)(board) locks a board and brings its nets up to the present. */
DEFINE_LOCK_GUARD_1(sim_board, struct sim_board,
		    _T->flags = sim_lock(_T->lock), sim_unlock(_T->lock, _T->flags),
		    unsigned long flags)

/* chip.c */
int sim_chip_create(struct sim_board *board, struct device_node *np);
void sim_chip_follow_supplies(struct sim_chip *chip);
void sim_power_cycle_expanders(struct sim_board *board);
int sim_chip_dip(struct sim_chip *chip, s64 delay_ns, s64 length_ns, bool expanders);
u64 sim_chip_violations(const struct sim_chip *chip);
struct sim_log_entry *sim_log_entry(struct sim_chip *chip, u64 number);

/* parts/parts.c, over the rest of that folder */
int sim_parts_create(struct sim_board *board);
int sim_parts_add(struct sim_board *board);
void sim_parts_remove(struct sim_board *board);
int sim_parts_withhold(struct sim_board *board, const char *name, bool withheld);
int sim_parts_init(void);
void sim_parts_exit(void);

/* hog.c */
int sim_hog(void *unused, char **args);

/* report.c */
void sim_print_cell(struct seq_file *s, const u8 *rows);
void sim_add_chip_reports(struct sim_chip *chip);
void sim_add_board_report(struct sim_board *board);

/* control.c */
extern const struct file_operations sim_chip_control_fops, sim_board_control_fops;

/* roster.c */
void sim_board_arrives(struct sim_board *board);
void sim_board_leaves(struct sim_board *board);
int sim_pardon_departed(void *unused, char **args);
void sim_roster_init(struct dentry *root);
void sim_roster_exit(void);

/* board.c */
int sim_boards_init(struct dentry *root);
void sim_boards_exit(void);

/* swnode.c */
int sim_software_node(void *unused, char **args);
void sim_software_node_exit(void);

/* counters.c */
int sim_counters_init(struct dentry *root);
void sim_counters_exit(void);
int sim_counters_zero(void *unused, char **args);
int sim_counters_decoy(void *unused, char **args);

/* overlay.c */
#ifdef CONFIG_OF_OVERLAY
void sim_overlay_init(struct dentry *root);
void sim_overlay_exit(void);
int sim_overlay_remove(void *unused, char **args);
#else
static inline void sim_overlay_init(struct dentry *root) { }
static inline void sim_overlay_exit(void) { }
static inline int sim_overlay_remove(void *unused, char **args) { return -EOPNOTSUPP; }
#endif

#endif
