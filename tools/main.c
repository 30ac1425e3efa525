// SPDX-License-Identifier: GPL-2.0-only
/*
 * hcmsctl: the command line.
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "command.h"

#define COMMAND(name)	extern const struct command name##_command
#include "commands/commands.def"
#undef COMMAND

static const struct command **commands;
static unsigned int num_commands;

static const struct command_option common_options[] = {
	{ 'd', "display", "NAME", "number, device or label; default $HCMS_DISPLAY, or the first" },
	{ 'h', "help", NULL, "print this help" },
	{ 'V', "version", NULL, "print the version" },
};

static const struct command *command;

static void add_command(const struct command *next)
{
	commands = xgrow(commands, num_commands, sizeof(*commands));
	commands[num_commands++] = next;
}

static void add_commands(void)
{
#define COMMAND(name)	add_command(&name##_command)
#include "commands/commands.def"
}

static void print_help(void)
{
	if (command) {
		printf("Usage: hcmsctl %s [OPTION...] %s\n%s.\n\n%s\n", command->name,
		       command->arguments, command->summary, command->help);
	} else {
		puts("Usage: hcmsctl COMMAND [OPTION...] [ARGUMENT...]");
		puts("Control HCMS, HDSP, HDLx and HPDL LED character displays.\n\nCommands:");
		for (unsigned int i = 0; i < num_commands; i++)
			printf("  %-12s%s\n", commands[i]->name, commands[i]->summary);
		puts("\nEach command has its own --help. If the display stays dark, run doctor.\n");
	}

	options_print();
}

static const struct command *find_command(const char *name)
{
	for (unsigned int i = 0; i < num_commands; i++)
		if (!strcmp(commands[i]->name, name))
			return commands[i];

	usage_error("there is no command '%s'", name);
}

static int run(int argc, char **argv)
{
	int first;

	add_commands();
	options_add(common_options, ARRAY_SIZE(common_options));
	first = options_parse(NULL, argc, argv);
	if (first < argc) {
		argc -= first;
		argv += first;
		command = find_command(*argv);
		options_add(command->options, MAX_OPTIONS);
		first = options_parse(command->name, argc, argv);
	}

	if (option("help")) {
		print_help();
		return EXIT_SUCCESS;
	}
	if (option("version")) {
		puts("hcmsctl " VERSION);
		return EXIT_SUCCESS;
	}

	if (!command)
		usage_error("name a command, such as list, show or doctor");
	if (argc - first < command->min_args)
		usage_error("%s needs %s", command->name, command->arguments);
	if (argc - first > command->max_args)
		usage_error("%s does not take the argument '%s'", command->name,
			    argv[first + command->max_args]);

	return command->run(argv + first);
}

int main(int argc, char **argv)
{
	int status = run(argc, argv);

	if (fflush(stdout) || ferror(stdout))
		die("cannot write to standard output");

	return status;
}
