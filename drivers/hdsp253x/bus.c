// SPDX-License-Identifier: GPL-2.0-only
/*
 * The HDSP's parallel bus, on GPIOs.
 */

#include <linux/bits.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/gpio/consumer.h>

#include "hdsp253x.h"

/* "AC Timing Characteristics" */
#define T_ACS_NS	10
#define T_CE_WRITE_NS	140
#define T_CE_READ_NS	160
#define T_CER_NS	60	/* also covers the hold times and the float delay */
#define T_RC_NS		300
#define T_CLEAR_US	110	/* three clocks; the HDSP-253x sheet's 110 ms is a misprint */

#define FIRST_ADDRESS	HDSP_DATA_LINES
#define FL_LINE		(HDSP_DATA_LINES + HDSP_ADDRESS_LINES)

#define ALL_DATA	GENMASK(7, 0)
#define SECTION		GENMASK(5, 3)
#define INDEX		GENMASK(2, 0)

/* The strobes first, so that a cycle that an earlier program left open ends before lines move. */
int hdsp_get_wiring(struct hdsp *chip)
{
	struct device *dev = chip->dev;
	int ret;

	ret = devm_hcms_supply_get(dev, "vdd", &chip->vdd, true) ?:
	      devm_hcms_pins_get(dev, "ce", chip->ce, chip->packages, 0) ?:
	      devm_hcms_pins_get(dev, "wr", &chip->wr, 1, HCMS_PIN_OPTIONAL) ?:
	      devm_hcms_pins_get(dev, "rd", &chip->rd, 1, HCMS_PIN_OPTIONAL);
	if (ret)
		return ret;

	if (chip->rd.desc && !chip->wr.desc)
		return dev_err_probe(dev, -EINVAL,
				     "wr-gpios: expected with rd-gpios, since WR tied to CE makes each read a write\n");

	ndelay(T_CER_NS);

	return devm_hcms_pins_get(dev, "reset", &chip->reset, 1,
				  HCMS_PIN_OPTIONAL | HCMS_PIN_ACTIVE) ?:
	       devm_hcms_pins_get(dev, "fl", &chip->bus[FL_LINE], 1, HCMS_PIN_OPTIONAL) ?:
	       devm_hcms_pins_get(dev, "address", &chip->bus[FIRST_ADDRESS], HDSP_ADDRESS_LINES,
				  0) ?:
	       devm_hcms_pins_get(dev, "data", chip->bus, HDSP_DATA_LINES, 0);
}

bool hdsp_has_flash_pin(const struct hdsp *chip)
{
	return chip->bus[FL_LINE].desc;
}

/* The lines that the part looks at in a write to @address. The rest stay as they are. */
static unsigned long lines_of(u8 address)
{
	switch (address & SECTION) {
	case HDSP_UDC_ADDRESS:
		return SECTION << FIRST_ADDRESS | GENMASK(3, 0);
	case HDSP_UDC_RAM:
		return (SECTION | INDEX) << FIRST_ADDRESS | GENMASK(4, 0);
	case HDSP_CONTROL:
		return SECTION << FIRST_ADDRESS | ALL_DATA;
	case HDSP_CHAR_RAM:
		return (SECTION | INDEX) << FIRST_ADDRESS | ALL_DATA;
	default:
		return (HDSP_FLASH_RAM | INDEX) << FIRST_ADDRESS | BIT(0);
	}
}

static int begin_cycle(struct hdsp *chip, unsigned long packages, struct hcms_pin *strobe)
{
	ndelay(T_ACS_NS);

	return hcms_pins_set(chip->ce, packages, packages) ?: hcms_pin_set(strobe, true);
}

/* A line that fails gets a second try at once: the part would act on whatever moved next. */
static int deassert(struct hcms_pin *pins, unsigned long mask)
{
	int ret = hcms_pins_set(pins, mask, 0);

	if (ret)
		hcms_pins_set(pins, mask, 0);

	return ret;
}

static int end_cycle(struct hdsp *chip, unsigned long packages, struct hcms_pin *strobe)
{
	int ret = deassert(strobe, BIT(0));

	ret = deassert(chip->ce, packages) ?: ret;
	ndelay(T_CER_NS);

	return ret;
}

/* Ends whatever cycle an error left open, and only then takes the data bus back. */
int hdsp_release(struct hdsp *chip)
{
	unsigned int i;
	int ret;

	ret = deassert(&chip->rd, BIT(0));
	ret = end_cycle(chip, hdsp_all(chip), &chip->wr) ?: ret;
	if (ret || !chip->reading)
		return ret;

	for (i = 0; i < HDSP_DATA_LINES; i++) {
		ret = gpiod_direction_output(chip->bus[i].desc, 0);
		if (ret)
			return ret;
		chip->bus[i].value = 0;
	}
	chip->reading = false;

	return 0;
}

/* One cycle writes to all of @packages at once. */
int hdsp_write(struct hdsp *chip, unsigned long packages, u8 address, u8 data)
{
	int ret;

	ret = hcms_pins_set(chip->bus, lines_of(address), address << FIRST_ADDRESS | data);
	if (ret)
		return ret;

	ret = begin_cycle(chip, packages, &chip->wr);
	ndelay(T_CE_WRITE_NS);

	return end_cycle(chip, packages, &chip->wr) ?: ret;
}

static int read_cycle(struct hdsp *chip, unsigned int package, u8 address)
{
	struct gpio_desc *descs[HDSP_DATA_LINES];
	unsigned long data = 0;
	unsigned int i;
	int ret;

	for (i = 0; i < HDSP_DATA_LINES; i++) {
		descs[i] = chip->bus[i].desc;
		ret = gpiod_direction_input(descs[i]);
		if (ret)
			return ret;
	}

	ret = hcms_pins_set(chip->bus, lines_of(address) & ~ALL_DATA, address << FIRST_ADDRESS);
	if (ret)
		return ret;

	ret = begin_cycle(chip, BIT(package), &chip->rd);
	ndelay(T_CE_READ_NS);

	return ret ?: gpiod_get_array_value_cansleep(HDSP_DATA_LINES, descs, NULL, &data) ?: data;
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

/* The packages share the line, and so flash in step afterwards. */
int hdsp_reset(struct hdsp *chip)
{
	int ret;

	ret = hcms_pin_set(&chip->reset, true);
	ndelay(T_RC_NS);
	ret = hcms_pin_set(&chip->reset, false) ?: ret;
	hdsp_wait_clear();

	return ret;
}
