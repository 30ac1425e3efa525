// SPDX-License-Identifier: GPL-2.0-only
/*
 * The lines of a diagnosis.
 */

#include <stdarg.h>
#include <stdio.h>

#include "lib/report.h"

static unsigned int warnings, problems;
static bool cured;

static void __printf(2, 0) report(const char *tag, const char *format, va_list args)
{
	printf("%-9s", tag);
	vprintf(format, args);
	putchar('\n');
	cured = *tag == ' ';
}

void report_ok(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	report("ok", format, args);
	va_end(args);
}

void report_warning(const char *format, ...)
{
	va_list args;

	warnings++;
	va_start(args, format);
	report("warning", format, args);
	va_end(args);
}

void report_problem(const char *format, ...)
{
	va_list args;

	problems++;
	va_start(args, format);
	report("PROBLEM", format, args);
	va_end(args);
}

void report_cure(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	report(cured ? "    or:" : "  cure:", format, args);
	va_end(args);
}

unsigned int report_warnings(void)
{
	return warnings;
}

unsigned int report_problems(void)
{
	return problems;
}
