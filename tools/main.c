// SPDX-License-Identifier: GPL-2.0-only
/*
 * hcmsctl: the command line.
 */

#include <err.h>
#include <getopt.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "command.h"

static const struct command * const commands[] = {
	&list_command, &show_command, &get_command, &set_command, &glyph_command, &image_command,
	&watch_command, &screenshot_command, &clock_command, &bar_command, &test_command,
	&doctor_command, &wiring_command,
};

static const struct command_option common_options[] = {
	{ 'd', "display", "NAME", "number, device or label; default $HCMS_DISPLAY, or the first" },
	{ 'h', "help", NULL, "print this help" },
	{ 'V', "version", NULL, "print the version" },
};

#define ALL_OPTIONS	(MAX_OPTIONS + ARRAY_SIZE(common_options))

static const struct command *command;
static struct command_option options[ALL_OPTIONS];
static const char *values[ALL_OPTIONS];
static unsigned int num_options;

void usage_error(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vwarnx(format, args);
	va_end(args);
	fprintf(stderr, "Try 'hcmsctl %s%s--help'.\n", command ? command->name : "",
		command ? " " : "");
	exit(EXIT_USAGE);
}

const char *option(const char *name)
{
	for (unsigned int i = 0; i < num_options; i++)
		if (!strcmp(options[i].name, name))
			return values[i];

	return NULL;
}

unsigned int number_in_range(const char *what, const char *text, unsigned int min,
			     unsigned int max)
{
	unsigned long long value = strtoull(text, NULL, 10);

	if (!is_number(text) || value < min || value > max)
		usage_error("%s takes a number from %u to %u, not '%s'", what, min, max, text);

	return value;
}

unsigned int option_number(const char *name, unsigned int min, unsigned int max,
			   unsigned int fallback)
{
	const char *text = option(name);

	return text ? number_in_range(xasprintf("--%s", name), text, min, max) : fallback;
}

static void add_options(const struct command_option *more, unsigned int count)
{
	for (unsigned int i = 0; i < count && more[i].name; i++)
		options[num_options++] = more[i];
}

static void print_help(void)
{
	if (command) {
		printf("Usage: hcmsctl %s [OPTION...] %s\n%s.\n\n%s\n", command->name,
		       command->arguments, command->summary, command->help);
	} else {
		puts("Usage: hcmsctl COMMAND [OPTION...] [ARGUMENT...]");
		puts("Control HCMS and HDSP LED character displays.\n\nCommands:");
		for (unsigned int i = 0; i < ARRAY_SIZE(commands); i++)
			printf("  %-12s%s\n", commands[i]->name, commands[i]->summary);
		puts("\nEach command has its own --help. If the display stays dark, run doctor.\n");
	}

	puts("Options:");
	for (unsigned int i = 0; i < num_options; i++)
		printf("  -%c, --%s %-*s%s\n", options[i].letter, options[i].name,
		       15 - (int)strlen(options[i].name), options[i].argument ?: "",
		       options[i].help);
}

/* Before the command's name is known, parsing stops at the first word that is no option. */
static void parse_options(int argc, char **argv)
{
	struct option longs[ALL_OPTIONS + 1] = { };
	char shorts[2 * ALL_OPTIONS + 3], *end;
	unsigned int i;
	int letter;

	end = stpcpy(shorts, command ? ":" : "+:");
	for (i = 0; i < num_options; i++) {
		longs[i] = (struct option){ options[i].name, !!options[i].argument, NULL,
					    options[i].letter };
		end += sprintf(end, "%c%s", options[i].letter, options[i].argument ? ":" : "");
	}

	optind = 0;
	while ((letter = getopt_long(argc, argv, shorts, longs, NULL)) != -1) {
		if (letter == ':')
			usage_error("%s needs a value", argv[optind - 1]);
		if (letter == '?')
			usage_error("unknown option %s; put -- before text that starts with a dash",
				    optopt ? xasprintf("-%c", optopt) : argv[optind - 1]);

		for (i = 0; i < num_options; i++)
			if (options[i].letter == letter)
				values[i] = options[i].argument ? optarg : "";
	}
}

static const struct command *find_command(const char *name)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(commands[i]->name, name))
			return commands[i];

	usage_error("there is no command '%s'", name);
}

static int run(int argc, char **argv)
{
	add_options(common_options, ARRAY_SIZE(common_options));
	parse_options(argc, argv);
	if (optind < argc) {
		argc -= optind;
		argv += optind;
		command = find_command(*argv);
		add_options(command->options, MAX_OPTIONS);
		parse_options(argc, argv);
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
	if (argc - optind < command->min_args)
		usage_error("%s needs %s", command->name, command->arguments);
	if (argc - optind > command->max_args)
		usage_error("%s does not take the argument '%s'", command->name,
			    argv[optind + command->max_args]);

	return command->run(argv + optind);
}

int main(int argc, char **argv)
{
	int status = run(argc, argv);

	if (fflush(stdout) || ferror(stdout))
		die("cannot write to standard output");

	return status;
}
