// SPDX-License-Identifier: GPL-2.0-only
/*
 * Broadcom HCMS-27xx, HCMS-235x and HDSP-2000: serial displays whose columns the host strobes.
 * Sections are those of the data sheet "CMOS 5 x 7 Small Alphanumeric Displays".
 */

#include <linux/bits.h>
#include <linux/device.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/spi/spi.h>

#include "bus/driver.h"
#include "bus/levels.h"
#include "hcms27xx.h"

/* Plain GPIOs leave room for a DOUT's 105 ns and long wires. */
#define GPIO_CLOCK_HZ		4000000

/* "Electrical Characteristics", note 5, and the conditions of "Absolute Maximum Ratings" */
#define QUAD_CELLS		4
#define LOGIC_MILLIVOLTS	5250
#define COLUMN_MILLIVOLTS	3500
#define RATED_DOTS		20

#define DEFAULT_LEVEL		12
#define DEFAULT_HZ		125

/* The currents are the maxima for four characters. */
struct hcms27xx_part {
	struct hcms_package package;
	u32 column_milliamps;	/* with all dots on */
	u32 logic_milliamps;
	u32 clock_hz;
	struct hcms_thermal thermal;	/* of a package, or of a row of one */
};

static const struct of_device_id hcms27xx_of_match[];

/* A dot draws its share of a column's current for at most a fifth of the time. */
static struct hcms_power hcms27xx_power(const struct hcms27xx_part *part)
{
	unsigned int cells = part->package.columns;

	return (struct hcms_power){
		.curve = hcms_pwm_curve,
		.max_level = HCMS_PWM_MAX,
		.zone = cells,
		.idle_uw = cells / QUAD_CELLS * part->logic_milliamps * LOGIC_MILLIVOLTS,
		.dot_nw = part->column_milliamps * COLUMN_MILLIVOLTS * 1000U /
			  (QUAD_CELLS * HCMS_GLYPH_ROWS * HCMS_GLYPH_COLS),
		.max_centidots = cells * RATED_DOTS * 100,
		.thermal = part->thermal,
	};
}

static int hcms27xx_alloc(struct hcms27xx *chip)
{
	size_t size = HCMS_GLYPH_COLS * chip->serial.size;

	chip->now.bits = devm_kzalloc(chip->dev, size, GFP_KERNEL);
	chip->next.bits = devm_kzalloc(chip->dev, size, GFP_KERNEL);
	chip->scratch = devm_kzalloc(chip->dev, size, GFP_KERNEL);

	return chip->now.bits && chip->next.bits && chip->scratch ? 0 : -ENOMEM;
}

static int hcms27xx_read_rate(struct hcms27xx *chip, struct hcms_config *config)
{
	unsigned int max_hz = hcms27xx_max_hz(chip->load.nominal_ns);
	int ret;

	ret = hcms_read_u32(chip->dev, "avago,refresh-hz", HCMS27XX_MIN_HZ, HCMS27XX_MAX_HZ,
			    &config->refresh_hz);
	if (ret)
		return ret;

	if (config->refresh_hz > max_hz)
		return dev_err_probe(chip->dev, -EINVAL,
				     "avago,refresh-hz: expected at most %u, since a column of %u characters takes %u ns to load; raise the bus's speed or shorten the chain\n",
				     max_hz, chip->cells, chip->load.nominal_ns);

	chip->next.slot_ns = hcms27xx_slot_ns(config->refresh_hz);

	return 0;
}

static int hcms27xx_connect(struct hcms27xx *chip, struct spi_device *spi,
			    const struct hcms27xx_part *part)
{
	int ret;

	ret = devm_hcms_supply_get(chip->dev, "vdd", &chip->vdd, true);
	if (ret)
		return ret;

	ret = devm_hcms27xx_vb_get(chip);
	if (ret)
		return ret;

	chip->serial.wiring = &chip->wiring;
	chip->serial.spi = spi;
	chip->serial.hz = part->clock_hz;
	chip->serial.default_hz = min_t(u32, part->clock_hz, GPIO_CLOCK_HZ);
	chip->serial.size = DIV_ROUND_UP(hcms27xx_bits(chip), BITS_PER_BYTE);
	chip->serial.falling = true;

	ret = devm_hcms_serial_init(chip->dev, &chip->serial);
	if (ret)
		return ret;

	return hcms27xx_check_expanders(chip);
}

static int hcms27xx_prepare_refresh(struct hcms27xx *chip, struct hcms_config *config)
{
	int ret;

	ret = hcms27xx_alloc(chip);
	if (ret)
		return ret;

	ret = devm_hcms27xx_refresh_init(chip);
	if (ret)
		return ret;

	ret = devm_hcms27xx_guard(chip);
	if (ret)
		return ret;

	ret = hcms27xx_load_init(chip);
	if (ret)
		return dev_err_probe(chip->dev, ret, "cannot load the display\n");

	return hcms27xx_read_rate(chip, config);
}

static int hcms27xx_probe(struct device *dev, struct spi_device *spi)
{
	struct hcms_config config = {
		.ops = &hcms27xx_ops,
		.default_level = DEFAULT_LEVEL,
		.refresh_hz = DEFAULT_HZ,
	};
	const struct hcms27xx_part *part;
	struct hcms27xx *chip;
	int ret;

	chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;
	chip->dev = dev;
	chip->wiring.dev = dev;

	/* The columns first of all: whatever fails afterwards, they are off. */
	ret = devm_hcms27xx_columns_get(chip);
	if (ret)
		return ret;

	ret = hcms_read_config(dev, hcms27xx_of_match, &config);
	if (ret)
		return ret;

	part = container_of(config.package, struct hcms27xx_part, package);
	chip->cells = config.cells;
	config.chip = chip;
	config.power = hcms27xx_power(part);

	ret = hcms27xx_connect(chip, spi, part);
	if (ret)
		return ret;

	ret = hcms27xx_prepare_refresh(chip, &config);
	if (ret)
		return ret;

	return devm_hcms_register(dev, &config);
}

/* Junction to pin, and the board that note 2 of "Absolute Maximum Ratings" assumes */
static const struct hcms27xx_part hcms270x = {
	{ 4, 1 }, 410, 6, 5000000, { 85000, 125000, 50000 + 35000 },
};

static const struct hcms27xx_part hcms271x = {
	{ 8, 1 }, 410, 6, 5000000, { 85000, 125000, 25000 + 17500 },
};

static const struct hcms27xx_part hcms272x = {
	{ 8, 2 }, 410, 6, 5000000, { 85000, 125000, 25000 + 17500 },
};

/* Its own sheet: 1.31 W at 71 degrees, and 23 mW less for each above. */
static const struct hcms27xx_part hcms235x = {
	{ 4, 1 }, 650, 6, 5000000, { 100000, 127950, 43480 },
};

/* Osram's sheet. Its 0.86 W are derived from 20 dots a character, like the others' ratings. */
static const struct hcms27xx_part hdsp200xlp = {
	{ 4, 1 }, 410, 10, 5000000, { 85000, 100000, 85000 },
};

/* For want of HP's own tables: the ratings of Osram's successor, and a cautious clock */
static const struct hcms27xx_part hdsp200x = {
	{ 4, 1 }, 410, 10, 1000000, { 85000, 100000, 85000 },
};

static const struct of_device_id hcms27xx_of_match[] = {
#define HCMS_PART HCMS_OF_ID
#include "parts.h"
#undef HCMS_PART
	{ }
};
MODULE_DEVICE_TABLE(of, hcms27xx_of_match);

static const struct spi_device_id hcms27xx_spi_ids[] = {
#define HCMS_PART HCMS_SPI_ID
#include "parts.h"
#undef HCMS_PART
	{ }
};
MODULE_DEVICE_TABLE(spi, hcms27xx_spi_ids);

static struct hcms_serial_driver hcms27xx_driver = {
	.name = "hcms27xx",
	.of_match = hcms27xx_of_match,
	.spi_ids = hcms27xx_spi_ids,
	.probe = hcms27xx_probe,
};
module_hcms_serial_driver(hcms27xx_driver);

MODULE_AUTHOR("The hcms maintainers");
MODULE_DESCRIPTION("Broadcom HCMS-27xx, HCMS-235x and HDSP-2000 LED character displays");
MODULE_LICENSE("GPL");
