// SPDX-License-Identifier: GPL-2.0-only
/* Counts what the display drivers ask of the kernel, through its tracepoints. */

#include <linux/atomic.h>
#include <linux/debugfs.h>
#include <linux/hash.h>
#include <linux/hrtimer.h>
#include <linux/kallsyms.h>
#include <linux/kthread.h>
#include <linux/module.h>
#include <linux/percpu.h>
#include <linux/sched.h>
#include <linux/seq_file.h>
#include <linux/timer.h>
#include <linux/tracepoint.h>
#include <linux/workqueue.h>

#include "sim.h"

#define CACHE_BITS	11

enum { HRTIMERS, LONGEST_HRTIMER, TIMERS, WORKS, WAKEUPS, KMALLOCS, KMALLOC_BYTES, ALL_KMALLOCS,
	VMALLOCS, VMALLOC_BYTES, DEFERRED, NR_COUNTERS };

static atomic64_t counters[NR_COUNTERS];

enum place { ELSEWHERE, DRIVER, KVMALLOC, NR_PLACES };

/* Addresses that were looked up. */
static unsigned long known[NR_PLACES][1 << CACHE_BITS];

struct running_timer {
	struct hrtimer *timer;
	u64 start;
};

/* A hard timer can interrupt a soft one. */
static DEFINE_PER_CPU(struct running_timer, running[2]);

/* The function of a deferrable work item, which runs only on a CPU that is awake anyway */
static unsigned long deferrable;

/* No driver has a timer_list that wakes a CPU, so this one shows that it would be counted. */
static void decoy_expires(struct timer_list *timer)
{
}

static DEFINE_TIMER(decoy, decoy_expires);

int sim_counters_decoy(void *unused, char **args)
{
	mod_timer(&decoy, jiffies);
	return 0;
}

/* Printing a symbol is the only way for a module to learn whose address it is. */
static noinline enum place look_up(unsigned long address)
{
	char text[KSYM_SYMBOL_LEN];

	sprint_symbol_no_offset(text, address);
	if (strstr(text, "kvmalloc_node"))
		return KVMALLOC;
	if (strstr(text, " [" KBUILD_MODNAME "]"))
		return address == (unsigned long)decoy_expires ? DRIVER : ELSEWHERE;
	return strstr(text, " [hcms") || strstr(text, " [hdsp") || strstr(text, " [hdlx") ?
	       DRIVER : ELSEWHERE;
}

static enum place place_of(unsigned long address)
{
	unsigned int slot = hash_long(address, CACHE_BITS);
	enum place place;

	for (place = 0; place < NR_PLACES; place++)
		if (READ_ONCE(known[place][slot]) == address)
			return place;

	place = look_up(address);
	WRITE_ONCE(known[place][slot], address);
	return place;
}

static bool in_driver(unsigned long address)
{
	return place_of(address) == DRIVER;
}

static int modules_changed(struct notifier_block *block, unsigned long state, void *module)
{
	unsigned int slot;
	enum place place;

	for (place = 0; place < NR_PLACES; place++)
		for (slot = 0; slot < ARRAY_SIZE(known[0]); slot++)
			WRITE_ONCE(known[place][slot], 0);
	return NOTIFY_DONE;
}

static struct notifier_block module_notifier = { .notifier_call = modules_changed };

static void on_hrtimer_entry(void *data, struct hrtimer *timer, ktime_t *now)
{
	struct running_timer *run = raw_cpu_ptr(&running[!!in_hardirq()]);

	if (!in_driver((unsigned long)ACCESS_PRIVATE(timer, function)))
		return;

	atomic64_inc(&counters[HRTIMERS]);
	run->timer = timer;
	run->start = ktime_get_mono_fast_ns();
}

static void on_hrtimer_exit(void *data, struct hrtimer *timer)
{
	struct running_timer *run = raw_cpu_ptr(&running[!!in_hardirq()]);
	s64 longest = atomic64_read(&counters[LONGEST_HRTIMER]), took;

	if (run->timer != timer)
		return;

	run->timer = NULL;
	took = ktime_get_mono_fast_ns() - run->start;
	while (took > longest && !atomic64_try_cmpxchg(&counters[LONGEST_HRTIMER], &longest, took))
		;
}

static void on_timer(void *data, struct timer_list *timer, unsigned long base)
{
	struct delayed_work *delayed = container_of(timer, struct delayed_work, timer);
	unsigned long function = (unsigned long)timer->function;

	if (timer->function == delayed_work_timer_fn)
		function = (unsigned long)delayed->work.func;
	if (!in_driver(function))
		return;

	if (timer->flags & TIMER_DEFERRABLE)
		WRITE_ONCE(deferrable, function);
	else
		atomic64_inc(&counters[TIMERS]);
}

static void on_work(void *data, struct work_struct *work)
{
	unsigned long function = (unsigned long)work->func;

	if (in_driver(function))
		atomic64_inc(&counters[function == READ_ONCE(deferrable) ? DEFERRED : WORKS]);
}

static void on_kthread_work(void *data, struct kthread_work *work)
{
	unsigned long function = (unsigned long)work->func;

	if (in_driver(function))
		atomic64_inc(&counters[function == READ_ONCE(deferrable) ? DEFERRED : WORKS]);
}

static void on_wakeup(void *data, struct task_struct *task)
{
	if (task->flags & PF_KTHREAD && !strncmp(task->comm, "hcms", 4))
		atomic64_inc(&counters[WAKEUPS]);
}

static void on_kmalloc(void *data, unsigned long site, const void *object, size_t asked,
		       size_t given, gfp_t flags, int node)
{
	enum place place = place_of(site);

	atomic64_inc(&counters[ALL_KMALLOCS]);
	/*
	 * kvmalloc() hides its caller, and comes here even when it goes on to vmalloc(). In a quiet
	 * guest only seq_file calls it besides the drivers, and that charges a cgroup.
	 */
	if (place == ELSEWHERE || (place == KVMALLOC && flags & __GFP_ACCOUNT))
		return;

	atomic64_inc(&counters[KMALLOCS]);
	atomic64_add(given, &counters[KMALLOC_BYTES]);
}

static void on_vmalloc(void *data, unsigned long address, unsigned long size, unsigned long align,
		       unsigned long start, unsigned long end, int failed)
{
	atomic64_inc(&counters[VMALLOCS]);
	atomic64_add(size, &counters[VMALLOC_BYTES]);
}

static struct probe {
	const char *name;
	void *function;
	unsigned long feeds;		/* a mask of counters */
	struct tracepoint *tracepoint;
} probes[] = {
	{ "hrtimer_expire_entry", on_hrtimer_entry, BIT(HRTIMERS) | BIT(LONGEST_HRTIMER) },
	{ "hrtimer_expire_exit", on_hrtimer_exit, BIT(LONGEST_HRTIMER) },
	{ "timer_expire_entry", on_timer, BIT(TIMERS) },
	{ "workqueue_execute_start", on_work, BIT(WORKS) },
	{ "sched_kthread_work_execute_start", on_kthread_work, BIT(WORKS) },
	{ "sched_wakeup", on_wakeup, BIT(WAKEUPS) },
	{ "kmalloc", on_kmalloc, BIT(KMALLOCS) | BIT(KMALLOC_BYTES) | BIT(ALL_KMALLOCS) },
	{ "alloc_vmap_area", on_vmalloc, BIT(VMALLOCS) | BIT(VMALLOC_BYTES) },
};

static int counters_show(struct seq_file *s, void *unused)
{
	static const char *const keys[NR_COUNTERS] = {
		[HRTIMERS] = "hrtimers",
		[LONGEST_HRTIMER] = "longest_hrtimer_ns",
		[TIMERS] = "timers",
		[WORKS] = "works",
		[WAKEUPS] = "wakeups",
		[KMALLOCS] = "kmallocs",
		[KMALLOC_BYTES] = "kmalloc_bytes",
		[ALL_KMALLOCS] = "all_kmallocs",
		[VMALLOCS] = "vmallocs",
		[VMALLOC_BYTES] = "vmalloc_bytes",
		[DEFERRED] = "deferred",
	};
	unsigned long blind = 0;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(probes); i++)
		if (!probes[i].tracepoint)
			blind |= probes[i].feeds;

	for (i = 0; i < NR_COUNTERS; i++)
		if (!(blind & BIT(i)))
			seq_printf(s, "%s %lld\n", keys[i], atomic64_read(&counters[i]));
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(counters);

int sim_counters_zero(void *unused, char **args)
{
	unsigned int i;

	for (i = 0; i < NR_COUNTERS; i++)
		atomic64_set(&counters[i], 0);
	return 0;
}

static void attach(struct probe *probe)
{
	struct tracepoint *tracepoint = sim_tracepoint(probe->name);

	if (tracepoint && !tracepoint_probe_register(tracepoint, probe->function, NULL))
		probe->tracepoint = tracepoint;
}

int sim_counters_init(struct dentry *root)
{
	struct probe *probe;
	int ret = register_module_notifier(&module_notifier);

	if (ret)
		return ret;

	for (probe = probes; probe < probes + ARRAY_SIZE(probes); probe++)
		if (IS_ENABLED(CONFIG_TRACEPOINTS) && IS_ENABLED(CONFIG_KALLSYMS))
			attach(probe);
	debugfs_create_file("counters", 0444, root, NULL, &counters_fops);
	return 0;
}

void sim_counters_exit(void)
{
	struct probe *probe;

	for (probe = probes; probe < probes + ARRAY_SIZE(probes); probe++)
		if (IS_ENABLED(CONFIG_TRACEPOINTS) && probe->tracepoint)
			tracepoint_probe_unregister(probe->tracepoint, probe->function, NULL);
	timer_delete_sync(&decoy);
	tracepoint_synchronize_unregister();
	unregister_module_notifier(&module_notifier);
}
