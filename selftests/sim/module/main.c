// SPDX-License-Identifier: GPL-2.0-only
/* hcms-sim: the module's start, its end and its own commands. */

#include <linux/debugfs.h>
#include <linux/module.h>

#include "sim.h"

static struct dentry *root;

static int crash(void *unused, char **args)
{
	panic("hcms-sim: a test asked for it");
}

static int module_run(void *unused, char **words)
{
	static const struct sim_command commands[] = {
		{ "remove", 1, 1, sim_overlay_remove },
		{ "zero", 0, 0, sim_counters_zero },
		{ "decoy-timer", 0, 0, sim_counters_decoy },
		{ "pardon", 0, 0, sim_pardon_departed },
		{ "hog", 1, 1, sim_hog },
		{ "software-node", 1, 1, sim_software_node },
		{ "panic", 0, 0, crash },
		{ }
	};
	int ret = sim_run_command(commands, NULL, words);

	return ret == -ENOIOCTLCMD ? sim_host_run(words) : ret;
}

static ssize_t control_write(struct file *file, const char __user *text, size_t size,
			     loff_t *offset)
{
	return sim_write_commands(text, size, NULL, module_run);
}

static const struct file_operations control_fops = {
	.owner = THIS_MODULE,
	.write = control_write,
};

static int __init sim_init(void)
{
	int ret;

	root = debugfs_create_dir("hcms-sim", NULL);
	if (IS_ERR(root))
		return PTR_ERR(root);

	ret = sim_counters_init(root);
	if (ret)
		goto remove_files;

	ret = sim_parts_init();
	if (ret)
		goto stop_counters;

	ret = sim_boards_init(root);
	if (ret)
		goto stop_parts;

	debugfs_create_file("control", 0200, root, NULL, &control_fops);
	sim_overlay_init(root);
	sim_roster_init(root);
	return 0;

stop_parts:
	sim_parts_exit();
stop_counters:
	sim_counters_exit();
remove_files:
	debugfs_remove(root);
	return ret;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	sim_software_node_exit();
	sim_roster_exit();
	sim_overlay_exit();
	sim_boards_exit();
	sim_parts_exit();
	sim_counters_exit();
	debugfs_remove(root);
	sim_host_exit();
}
module_exit(sim_exit);

MODULE_DESCRIPTION("Pin-level models of Broadcom 5x7 LED displays, for tests");
MODULE_LICENSE("GPL");
