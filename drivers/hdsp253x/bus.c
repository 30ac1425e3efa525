// SPDX-License-Identifier: GPL-2.0-only
/*
 * The HDSP's use of the parallel bus: writes, reads and the reset.
 */

#include <linux/bits.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>

#include "bus/delay.h"
#include "hdsp253x.h"

/* "AC Timing Characteristics" */
#define T_CE_READ_NS	160
#define T_RC_NS		300
#define T_CLEAR_US	110	/* three clocks; the HDSP-253x sheet's 110 ms is a misprint */

#define SECTION		GENMASK(5, 3)
#define INDEX		GENMASK(2, 0)

/* The lines that the part looks at in a write to @address. The rest stay as they are. */
static unsigned long lines_of(u8 address)
{
	switch (address & SECTION) {
	case HDSP_UDC_ADDRESS:
		return SECTION << HCMS_A0 | GENMASK(3, 0);
	case HDSP_UDC_RAM:
		return (SECTION | INDEX) << HCMS_A0 | GENMASK(4, 0);
	case HDSP_CONTROL:
		return SECTION << HCMS_A0 | HDSP_DATA;
	case HDSP_CHAR_RAM:
		return (SECTION | INDEX) << HCMS_A0 | HDSP_DATA;
	default:
		return (HDSP_FLASH_RAM | INDEX) << HCMS_A0 | BIT(0);
	}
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

	ret = hcms_parallel_end(&chip->bus);
	if (ret || !chip->reading)
		return ret;

	for (i = 0; i < data_lines(chip); i++) {
		ret = gpiod_direction_output(chip->bus.line[i].desc, 0);
		if (ret)
			return ret;
		chip->bus.line[i].value = 0;
	}
	chip->reading = false;

	return 0;
}

/* One cycle writes to all of @packages at once. */
int hdsp_write(struct hdsp *chip, u64 packages, u8 address, u8 data)
{
	return hcms_parallel_write(&chip->bus, packages, lines_of(address),
				   address << HCMS_A0 | data);
}

static int read_cycle(struct hdsp *chip, unsigned int package, u8 address)
{
	struct gpio_desc *descs[HDSP_DATA_LINES];
	unsigned long data = 0;
	unsigned int i;
	int ret;

	for (i = 0; i < data_lines(chip); i++) {
		descs[i] = chip->bus.line[i].desc;
		chip->bus.line[i].value = HCMS_PIN_INPUT;
		ret = gpiod_direction_input(descs[i]);
		if (ret)
			return ret;
	}

	ret = hcms_pins_set(chip->bus.line, lines_of(address) & ~HDSP_DATA, address << HCMS_A0);
	if (ret)
		return ret;

	ret = hcms_parallel_begin(&chip->bus, BIT(package), HCMS_RD);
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
	return hcms_pin_set(&chip->bus.line[HCMS_RESET], held);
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
