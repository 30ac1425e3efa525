/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Where CPUs 1 to 3 wait for the kernel to start them.
 *
 * QEMU's own loop waits in WFE, which it emulates as a spin. The three spinning threads then
 * have to be stopped for each TLB flush that CPU 0 broadcasts, and the kernel's start has tens
 * of thousands. This loop sleeps in WFI, and looks at the spin table on a timer.
 */

#define SCR_NS_HCE_RW		0x531
#define SPSR_EL2H_MASKED	0x3c9
#define LOCAL_INTC		0x40000000
#define TIMER_IRQ_CONTROL	0x40
#define VIRTUAL_TIMER_IRQ	8
#define SPIN_TABLE		0xd8

	/* The loader resets us into EL3; the kernel expects EL2. */
	mov	x0, #SCR_NS_HCE_RW
	msr	scr_el3, x0
	mov	x0, #SPSR_EL2H_MASKED
	msr	spsr_el3, x0
	adr	x0, 1f
	msr	elr_el3, x0
	eret

1:	mrs	x0, mpidr_el1
	and	x0, x0, #3
	mov	x1, #LOCAL_INTC
	add	x1, x1, x0, lsl #2
	mov	w2, #VIRTUAL_TIMER_IRQ
	str	w2, [x1, #TIMER_IRQ_CONTROL]
	mov	x2, #1
	mov	x3, #SPIN_TABLE
	mrs	x5, cntfrq_el0
	lsr	x5, x5, #5

2:	msr	cntv_tval_el0, x5
	msr	cntv_ctl_el0, x2
	wfi
	ldr	x4, [x3, x0, lsl #3]
	cbz	x4, 2b

	msr	cntv_ctl_el0, xzr
	str	wzr, [x1, #TIMER_IRQ_CONTROL]
	mov	x0, xzr
	mov	x1, xzr
	mov	x2, xzr
	mov	x3, xzr
	br	x4
