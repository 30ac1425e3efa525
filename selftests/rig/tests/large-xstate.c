// SPDX-License-Identifier: GPL-2.0-only
/*
 * For LD_PRELOAD: makes ptrace() act as on a CPU whose register state takes XSTATE_SIZE bytes.
 * Linux cuts a longer buffer to that size in ptrace_regset(), and refuses a shorter one with
 * EFAULT in xstateregs_set().
 */

#include <dlfcn.h>
#include <elf.h>
#include <errno.h>
#include <linux/ptrace.h>
#include <sys/types.h>
#include <sys/uio.h>

static long (*real_ptrace)(int request, pid_t pid, void *type, void *data);

/* Early, since User-Mode Linux later calls ptrace() on small stacks of its own. */
static void __attribute__((constructor)) find_ptrace(void)
{
	real_ptrace = dlsym(RTLD_NEXT, "ptrace");
}

long ptrace(int request, pid_t pid, void *type, void *data)
{
	const struct iovec *buffer = data;

	if (request == PTRACE_SETREGSET && (int)(long)type == NT_X86_XSTATE &&
	    buffer->iov_len < XSTATE_SIZE) {
		errno = EFAULT;
		return -1;
	}

	return real_ptrace(request, pid, type, data);
}
