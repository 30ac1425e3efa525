// SPDX-License-Identifier: GPL-2.0-only
/* A host that is less than ideal: late, stalled, or with a coarse counter behind its delays. */

#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/kstrtox.h>
#include <linux/math64.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/prandom.h>
#include <linux/sched.h>
#include <linux/string.h>
#include <linux/timekeeping.h>
#include <linux/tracepoint.h>

#include "sim.h"

/* The bench holds interrupts back for the whole of an ndelay(). */
#define LONGEST_SPIN_NS	2000
#define MOST_LATE_NS	100000000

bool sim_inexact = !IS_ENABLED(CONFIG_UML);
module_param_named(inexact, sim_inexact, bool, 0644);
MODULE_PARM_DESC(inexact, "Time is not exact: timing rules do not count");

bool sim_late;

struct span {
	u32 least, most;
};

/* In ns */
struct profile {
	const char *name;
	u32 write;
	struct span timer, task;
};

static const struct profile profiles[] = {
	{ "ideal" },
	{ "late", 150, { 6000, 16000 }, { 10000, 70000 } },
	{ "slow-thread", 150, { 6000, 16000 }, { 10000, 510000 } },
};

/* Commands take the lock. Readers do not: with several CPUs no run is repeatable anyway. */
static DEFINE_MUTEX(lock);
static struct profile profile;
static struct rnd_state timer_random, task_random;
static u64 stall_until, spent;
static u32 stall_ns, counter_hz;
static bool repeatable;
static unsigned long true_loops_per_jiffy;

struct search {
	const char *name;
	struct tracepoint *found;
};

static void compare(struct tracepoint *tracepoint, void *data)
{
	struct search *search = data;

	if (!strcmp(tracepoint->name, search->name))
		search->found = tracepoint;
}

struct tracepoint *sim_tracepoint(const char *name)
{
	struct search search = { name };

	if (IS_ENABLED(CONFIG_TRACEPOINTS))
		for_each_kernel_tracepoint(compare, &search);
	return search.found;
}

/* Time that simulated hardware takes, which no counter shortens. */
void sim_spend(u64 ns)
{
	while (ns) {
		u32 step = min_t(u64, ns, irqs_disabled() ? NSEC_PER_MSEC : LONGEST_SPIN_NS);

		ndelay(step);
		spent += step;
		ns -= step;
	}
}

u64 sim_spent(void)
{
	return spent;
}

static void be_late(const struct span *span, struct rnd_state *random)
{
	u32 least = READ_ONCE(span->least), most = READ_ONCE(span->most);

	if (most && most >= least)
		sim_spend(least + prandom_u32_state(random) % (most - least + 1));
}

/* Unlike the scheduler's timers, these come at the same moments after every boot. */
static bool is_tick_or_modules(struct hrtimer *timer)
{
	u64 due = hrtimer_get_expires(timer);

	return !do_div(due, TICK_NSEC) || is_vmalloc_addr(timer->function);
}

static void on_timer(void *data, struct hrtimer *timer, ktime_t *now)
{
	if (!repeatable || is_tick_or_modules(timer))
		be_late(&profile.timer, &timer_random);
}

/* The fair server may interrupt a real-time task. The return to that task is no wake-up. */
static bool wakes_real_time(struct task_struct *from, struct task_struct *to)
{
	static struct task_struct *interrupted;

	if (to == interrupted) {
		interrupted = NULL;
		return false;
	}
	if (from->policy == SCHED_FIFO && task_is_running(from) && to->policy != SCHED_FIFO)
		interrupted = from;

	return to->policy == SCHED_FIFO;
}

static void on_switch(void *data, bool preempt, struct task_struct *from, struct task_struct *to,
		      unsigned int state)
{
	if (repeatable ? wakes_real_time(from, to) : !is_idle_task(to))
		be_late(&profile.task, &task_random);
}

static struct hook {
	const char *name;
	void *function;
	struct tracepoint *tracepoint;
} hooks[] = {
	{ "hrtimer_expire_entry", on_timer },
	{ "sched_switch", on_switch },
};

/* Ahead of the counters, which would take the lateness for the callback's own time. */
static int attach(struct hook *hook)
{
	struct tracepoint *tracepoint = sim_tracepoint(hook->name);
	int ret;

	if (!IS_ENABLED(CONFIG_TRACEPOINTS) || !tracepoint)
		return -EOPNOTSUPP;

	ret = tracepoint_probe_register_prio(tracepoint, hook->function, NULL,
					     TRACEPOINT_DEFAULT_PRIO + 1);
	if (!ret)
		hook->tracepoint = tracepoint;
	return ret;
}

static int adopt(const struct profile *wanted, const char *seed_text)
{
	bool late = wanted->write || wanted->timer.most || wanted->task.most;
	struct hook *hook;
	u32 seed = 1;
	int ret;

	if (seed_text && kstrtou32(seed_text, 0, &seed))
		return -EINVAL;

	for (hook = hooks; late && hook < hooks + ARRAY_SIZE(hooks); hook++) {
		ret = hook->tracepoint ? 0 : attach(hook);
		if (ret)
			return ret;
	}

	prandom_seed_state(&timer_random, seed * 0x9e3779b97f4a7c15ULL);
	prandom_seed_state(&task_random, ~seed * 0x9e3779b97f4a7c15ULL);
	profile = *wanted;
	sim_late = late;
	return 0;
}

static int set_profile(void *unused, char **args)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(profiles); i++)
		if (!strcmp(profiles[i].name, args[0]))
			return adopt(&profiles[i], args[1]);
	return -EINVAL;
}

static int set_lateness(void *unused, char **args)
{
	struct profile p = { };
	u32 *figures[] = { &p.write, &p.timer.least, &p.timer.most, &p.task.least, &p.task.most };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(figures); i++)
		if (kstrtou32(args[i], 0, figures[i]) || *figures[i] > MOST_LATE_NS)
			return -EINVAL;
	if (p.timer.least > p.timer.most || p.task.least > p.task.most)
		return -EINVAL;
	return adopt(&p, args[i]);
}

static int set_repeatable(void *unused, char **args)
{
	return kstrtobool(args[0], &repeatable);
}

static int set_stall(void *unused, char **args)
{
	u32 us, ms;

	if (kstrtou32(args[0], 0, &us) || us > MOST_LATE_NS / NSEC_PER_USEC ||
	    kstrtou32(args[1], 0, &ms))
		return -EINVAL;

	stall_ns = us * NSEC_PER_USEC;
	stall_until = ktime_get_ns() + (u64)ms * NSEC_PER_MSEC;
	return 0;
}

void sim_host_transfers(void)
{
	if (!stall_ns)
		return;
	if (ktime_get_mono_fast_ns() < stall_until)
		sim_spend(stall_ns);
	else
		stall_ns = 0;
}

void sim_host_writes(void)
{
	sim_spend(profile.write);
	sim_host_transfers();
}

/* On arm64 loops_per_jiffy tells the counter's rate. */
static void use_counter(u32 hz)
{
	if (!counter_hz)
		true_loops_per_jiffy = loops_per_jiffy;
	loops_per_jiffy = hz ? hz / HZ : true_loops_per_jiffy;
	counter_hz = hz;
}

static int set_counter(void *unused, char **args)
{
	u32 hz;

	if (kstrtou32(args[0], 0, &hz) || (hz && (hz < USEC_PER_SEC || hz > NSEC_PER_SEC)))
		return -EINVAL;
	if (hz && !IS_ENABLED(CONFIG_UML))
		return -EOPNOTSUPP;

	use_counter(hz);
	return 0;
}

/*
 * By how much arm64's ndelay(@ns) may fall short. It takes 5 for 2^32 / 10^9, rounds down to
 * whole ticks, and the first of them may come at once.
 */
s64 sim_host_shortfall(s64 ns)
{
	u32 hz = counter_hz;
	u64 ticks;

	if (!hz || ns <= 0 || ns > NSEC_PER_MSEC)
		return 0;

	ticks = (u64)ns * 5 * hz >> 32;
	if (!ticks)
		return ns;
	return max_t(s64, ns - div_u64((ticks - 1) * NSEC_PER_SEC, hz), 0);
}

int sim_host_run(char **words)
{
	static const struct sim_command commands[] = {
		{ "profile", 1, 2, set_profile },
		{ "lateness", 5, 6, set_lateness },
		{ "repeatable", 1, 1, set_repeatable },
		{ "stall", 2, 2, set_stall },
		{ "counter", 1, 1, set_counter },
		{ }
	};

	guard(mutex)(&lock);
	return sim_run_command(commands, NULL, words);
}

void sim_host_exit(void)
{
	struct hook *hook;

	use_counter(0);
	for (hook = hooks; hook < hooks + ARRAY_SIZE(hooks); hook++)
		if (IS_ENABLED(CONFIG_TRACEPOINTS) && hook->tracepoint)
			tracepoint_probe_unregister(hook->tracepoint, hook->function, NULL);
	tracepoint_synchronize_unregister();
}
