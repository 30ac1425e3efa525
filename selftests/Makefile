# SPDX-License-Identifier: GPL-2.0-only
#
# `make run_tests` tests a display on this machine; see Documentation/selftest.md.
#
# The rest of this file builds the suites that run inside a guest. selftests/run calls it as
#   make KSRC=<kernel source> OUTPUT=<folder> RIG=bench|pi [CROSS_COMPILE=...]

ifneq ($(origin KSRC),command line)

.PHONY: all run_tests install clean
all run_tests install clean:
	@$(MAKE) --no-print-directory -C kselftest $@ \
		$(foreach path,OUTPUT INSTALL_PATH,$(if $($(path)),$(path)='$(abspath $($(path)))'))

else

RIG ?= bench
HOSTCC ?= gcc

# Each C file in these folders is a suite, and runs on the bench unless it is named below.
FOLDERS := drivers/core drivers/families drivers/text sim/boards
# One named NAME.slow.c runs only when asked for.
FILES := $(basename $(notdir $(wildcard $(FOLDERS:%=%/*.c))))
ALL := $(basename $(FILES))

# The slowest first, since two run at a time.
SLOWEST := churn random effects lifetime faults hcms27xx
SUITES_bench := $(SLOWEST) $(filter-out $(SLOWEST) autoload race ending,$(ALL))
SUITES_pi := autoload stream escapes race
PROGRAMS_bench := ending $(basename $(notdir $(wildcard benchmark/*.c)))
PROGRAMS_pi :=

MODE_race := pi-parallel
# Extra kernel arguments for a bench suite. bench_run reads these lines, so they take no variables.
CMDLINE_tickless := nohz=on
PACKAGES_clients := brightnessctl lcd4linux lcdproc ncurses-bin python3-minimal socat

LIB_bench := overlay overlay-tree plug-bench
LIB_pi := plug-pi
LIB_both := $(filter-out mkboard $(LIB_bench) $(LIB_pi),$(basename $(notdir $(wildcard rig/lib/*.c))))
LIB := $(patsubst %,$(OUTPUT)/%.o,$(LIB_both) $(LIB_$(RIG)))
LDLIBS_bench := -lfdt
LDLIBS_pi := -static

TEST_GEN_PROGS := $(SUITES_$(RIG))
TEST_GEN_PROGS_EXTENDED := $(PROGRAMS_$(RIG))
TEST_GEN_FILES := suites.list $(foreach n,0 1 2 3 4 5 6 7,pi-$(n).dtbo)

OVERRIDE_TARGETS := 1
include $(KSRC)/tools/testing/selftests/lib.mk

# The harness compares signed with unsigned, and leaves variants' members out.
COMMON := -O0 -Wall -Wextra -Werror -Wno-sign-compare -Wno-missing-field-initializers \
	-Wno-unused-parameter -D_GNU_SOURCE= -Irig/lib -idirafter $(KSRC)/tools/include
CFLAGS += $(COMMON) -DRIG_$(RIG) -isystem $(selfdir)
HEADERS := $(wildcard rig/lib/*.h $(FOLDERS:%=%/*.h))

.SECONDARY:
.DELETE_ON_ERROR:

$(OUTPUT)/%.o: rig/lib/%.c $(HEADERS)
	$(call msg,CC,,$@)
	$(Q)$(CC) $(CFLAGS) -c -o $@ $<

vpath %.c $(FOLDERS) benchmark

.SECONDEXPANSION:
$(TEST_GEN_PROGS) $(TEST_GEN_PROGS_EXTENDED): $(OUTPUT)/%: \
		$$(or $$(filter $$*.slow,$(FILES)),$$*).c $(LIB) $(HEADERS)
	$(call msg,CC,,$@)
	$(Q)$(CC) $(CFLAGS) -o $@ $< $(LIB) $(LDLIBS_$(RIG))

# The benchmark asks for this one by name, with a SYSROOT that has libgpiod.
$(OUTPUT)/cpu: $(addprefix benchmark/cpu/,cpu.c baseline.c baseline.h lines.c lines.h) \
		$(LIB) $(HEADERS)
	$(Q)$(CC) --sysroot=$(SYSROOT) $(CFLAGS) -O2 -static -o $@ $(filter %.c %.o,$^) -lgpiod -lm

$(OUTPUT)/mkboard: $(patsubst %,rig/lib/%.c,mkboard board overlay overlay-tree sys) $(HEADERS)
	$(Q)$(HOSTCC) $(COMMON) -o $@ $(filter %.c,$^) -lfdt

$(OUTPUT)/pi-%.dtbo: $(OUTPUT)/mkboard
	$< $* >$@

pace = $(if $(filter $(1).slow,$(FILES)),slow,fast)

$(OUTPUT)/suites.list: Makefile $(FOLDERS)
	$(Q)printf '%s\n' $(foreach s,$(SUITES_$(RIG)), \
		'$(s) $(or $(MODE_$(s)),$(RIG)) $(call pace,$(s)) $(s) $(PACKAGES_$(s))') >$@

endif
