/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMSCTL_REPORT_H
#define HCMSCTL_REPORT_H

#include "lib/util.h"

/* Something wrong, for the caller to report; nothing is if @text is NULL. */
struct finding {
	bool fatal;
	const char *text;
	const char *cure;
};

/* In a cure, this starts a line that is to be typed. */
#define REPORT_TYPED	"\n             "

void report_ok(const char *format, ...) __printf(1, 2);
/* Something that works, but perhaps not as it was meant */
void report_warning(const char *format, ...) __printf(1, 2);
void report_problem(const char *format, ...) __printf(1, 2);
/* A second cure for the same finding is an alternative. */
void report_cure(const char *format, ...) __printf(1, 2);

/* How many there have been */
unsigned int report_warnings(void);
unsigned int report_problems(void);

#endif
