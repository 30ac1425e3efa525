// SPDX-License-Identifier: GPL-2.0-only
/*
 * The cycles of the HDSP's parallel bus.
 */

#include <linux/bits.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>

#include "bus/delay.h"
#include "hdsp253x.h"

/* "AC Timing Characteristics" */
#define T_ACS_NS	10
#define T_CE_WRITE_NS	140
#define T_CE_READ_NS	160
#define T_RC_NS		300
#define T_CLEAR_US	110	/* three clocks; the HDSP-253x sheet's 110 ms is a misprint */

#define SECTION		GENMASK(5, 3)
#define INDEX		GENMASK(2, 0)

/* Sets line @first + n to bit n of @values, for each bit n of @mask. */
static int set_lines(struct hdsp *chip, enum hdsp_line first, unsigned long mask,
		     unsigned long values)
{
	return hcms_pins_set(&chip->line[first], mask, values);
}

/* The lines that the part looks at in a write to @address. The rest stay as they are. */
static unsigned long lines_of(u8 address)
{
	switch (address & SECTION) {
	case HDSP_UDC_ADDRESS:
		return SECTION << HDSP_A0 | GENMASK(3, 0);
	case HDSP_UDC_RAM:
		return (SECTION | INDEX) << HDSP_A0 | GENMASK(4, 0);
	case HDSP_CONTROL:
		return SECTION << HDSP_A0 | HDSP_DATA;
	case HDSP_CHAR_RAM:
		return (SECTION | INDEX) << HDSP_A0 | HDSP_DATA;
	default:
		return (HDSP_FLASH_RAM | INDEX) << HDSP_A0 | BIT(0);
	}
}

static int begin_cycle(struct hdsp *chip, unsigned long packages, enum hdsp_line strobe)
{
	hcms_ndelay(T_ACS_NS);

	return set_lines(chip, HDSP_CE, packages, packages) ?: set_lines(chip, strobe, 1, 1);
}

/* A line that fails gets a second try at once: the part would act on whatever moved next. */
static int deassert(struct hdsp *chip, enum hdsp_line first, unsigned long mask)
{
	int ret = set_lines(chip, first, mask, 0);

	if (ret)
		set_lines(chip, first, mask, 0);

	return ret;
}

static int end_cycle(struct hdsp *chip, unsigned long packages, enum hdsp_line strobe)
{
	int ret = deassert(chip, strobe, 1);

	ret = deassert(chip, HDSP_CE, packages) ?: ret;
	hcms_ndelay(HDSP_T_CER_NS);

	return ret;
}

static unsigned int data_lines(const struct hdsp *chip)
{
	return HDSP_DATA_LINES - !hdsp_has(chip, HDSP_D7);
}

/* Ends whatever cycle an error left open, and only then takes the data bus back. */
int hdsp_release(struct hdsp *chip)
{
	unsigned int i;
	int ret;

	ret = deassert(chip, HDSP_RD, 1);
	ret = end_cycle(chip, hdsp_all(chip), HDSP_WR) ?: ret;
	if (ret || !chip->reading)
		return ret;

	for (i = 0; i < data_lines(chip); i++) {
		ret = gpiod_direction_output(chip->line[i].desc, 0);
		if (ret)
			return ret;
		chip->line[i].value = 0;
	}
	chip->reading = false;

	return 0;
}

/*
 * On an expander WR has fallen with the address. Where it can, it rises in one of CE's two
 * transfers too, but never after CE.
 */
static int pulse(struct hdsp *chip, unsigned long packages)
{
	u64 ce = (u64)packages << HDSP_CE, both = ce | BIT_ULL(HDSP_WR);
	int ret;

	if (!(packages & ~chip->ce_before_wr)) {
		hcms_ndelay(T_ACS_NS);
		return hcms_pins_set(chip->line, both, ce);
	}

	ret = begin_cycle(chip, packages, HDSP_WR);
	hcms_ndelay(T_CE_WRITE_NS);
	if (ret || packages & ~chip->ce_with_wr)
		return ret;

	return hcms_pins_set(chip->line, both, 0);
}

/* One cycle writes to all of @packages at once. */
int hdsp_write(struct hdsp *chip, unsigned long packages, u8 address, u8 data)
{
	unsigned long wr = chip->early_wr;
	int ret;

	ret = set_lines(chip, HDSP_D0, wr | lines_of(address), wr | address << HDSP_A0 | data);
	if (ret)
		return ret;

	ret = pulse(chip, packages);

	return end_cycle(chip, packages, HDSP_WR) ?: ret;
}

static int read_cycle(struct hdsp *chip, unsigned int package, u8 address)
{
	struct gpio_desc *descs[HDSP_DATA_LINES];
	unsigned long data = 0;
	unsigned int i;
	int ret;

	for (i = 0; i < data_lines(chip); i++) {
		descs[i] = chip->line[i].desc;
		chip->line[i].value = HCMS_PIN_INPUT;
		ret = gpiod_direction_input(descs[i]);
		if (ret)
			return ret;
	}

	ret = set_lines(chip, HDSP_D0, lines_of(address) & ~HDSP_DATA, address << HDSP_A0);
	if (ret)
		return ret;

	ret = begin_cycle(chip, BIT(package), HDSP_RD);
	hcms_ndelay(T_CE_READ_NS);
	if (ret)
		return ret;

	return gpiod_get_array_value_cansleep(data_lines(chip), descs, NULL, &data) ?: data;
}

/* Returns the byte, or an error. */
int hdsp_read(struct hdsp *chip, unsigned int package, u8 address)
{
	int data;

	chip->reading = true;
	data = read_cycle(chip, package, address);

	return hdsp_release(chip) ?: data;
}

void hdsp_wait_clear(void)
{
	usleep_range(T_CLEAR_US, 2 * T_CLEAR_US);
}

int hdsp_hold_reset(struct hdsp *chip, bool held)
{
	return set_lines(chip, HDSP_RESET, 1, held);
}

/* The packages share the line, and so flash in step afterwards. */
int hdsp_reset(struct hdsp *chip)
{
	int ret;

	ret = hdsp_hold_reset(chip, true);
	hcms_ndelay(T_RC_NS);
	ret = hdsp_hold_reset(chip, false) ?: ret;
	hdsp_wait_clear();

	return ret;
}
