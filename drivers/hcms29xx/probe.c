// SPDX-License-Identifier: GPL-2.0-only
/*
 * Broadcom HCMS-29xx and HCMS-39xx: serial displays that refresh themselves.
 */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/limits.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "bus/driver.h"
#include "bus/expander.h"
#include "bus/levels.h"
#include "hcms29xx.h"

/* "AC Timing Characteristics" */
#define CLOCK_3V_HZ		4000000
#define CLOCK_5V_HZ		5000000
#define LOGIC_5V_MICROVOLTS	4500000
#define T_CES_NS		55
#define T_CEH_NS		20

/* "Electrical Characteristics", the maxima of one IC */
#define LOGIC_MICROAMPS		5000
#define PIXEL_MICROAMPS		17100
#define DEEP_RED_MICROAMPS	18700

/* Appendix D: a row is lit for at most 60 of the 512 cycles of a refresh. */
#define ROW_CYCLES		60
#define REFRESH_CYCLES		512

#define DEFAULT_LEVEL		12
#define DEFAULT_MICROAMPS	9300

struct hcms29xx_rating {
	u32 microwatts;
	u32 min_vled_microvolts;
};

struct hcms29xx_part {
	struct hcms_package package;
	u32 pixel_microamps;
	const struct hcms29xx_rating *ic;
};

/* "Absolute Maximum Ratings" and "Recommended Operating Conditions" of each series */
static const struct hcms29xx_rating hcms29 = { 1200000, 4000000 };
static const struct hcms29xx_rating hcms39 = { 766000, 3100000 };

static const struct of_device_id hcms29xx_of_match[];

/* Appendix A and Equation 2, which are the same for both series */
static struct hcms_power hcms29xx_power(const struct hcms29xx *chip,
					const struct hcms29xx_part *part)
{
	u64 vlogic = chip->vlogic.microvolts ?: HCMS_MAX_MICROVOLTS;
	u64 vled = chip->vled.microvolts ?: HCMS_MAX_MICROVOLTS;
	struct hcms_power power = {
		.curve = hcms_pwm_curve,
		.max_level = HCMS_PWM_MAX,
		.zone = HCMS29XX_IC_CELLS,
		.idle_uw = DIV_ROUND_UP_ULL(vlogic * LOGIC_MICROAMPS, 1000000),
		.dot_nw = DIV_ROUND_UP_ULL(vled * part->pixel_microamps * ROW_CYCLES,
					   REFRESH_CYCLES * 1000),
		.thermal = { .max_ambient = 85000, .max_junction = 150000, .resistance = 100000 },
	};

	power.max_centidots = div_u64((part->ic->microwatts - power.idle_uw) * 1000ULL * 100,
				      power.dot_nw);

	return power;
}

static int hcms29xx_read_peaks(struct device *dev, struct hcms_config *config)
{
	u32 ceiling = U32_MAX;
	unsigned int i;
	int ret;

	ret = hcms_read_u32(dev, "led-max-microamp", hcms29xx_peaks[0].microamps, U32_MAX,
			    &ceiling);
	if (ret)
		return ret;

	config->peaks = hcms29xx_peaks;
	for (i = 0; i < HCMS29XX_PEAKS && hcms29xx_peaks[i].microamps <= ceiling; i++) {
		config->num_peaks++;
		if (hcms29xx_peaks[i].microamps <= DEFAULT_MICROAMPS)
			config->default_peak = i;
	}

	return 0;
}

/* On SPI a single chain may do with the bus's chip select. */
static int hcms29xx_read_chains(struct device *dev, struct hcms29xx *chip,
				const struct hcms_config *config)
{
	unsigned int unit = config->package->columns;

	chip->chains = max(gpiod_count(dev, "ce"), 1);
	if (chip->chains > HCMS_MAX_ENABLES)
		return dev_err_probe(dev, -EINVAL,
				     "ce-gpios: expected at most %u GPIOs, found %u\n",
				     HCMS_MAX_ENABLES, chip->chains);
	if (config->cells % (chip->chains * unit))
		return dev_err_probe(dev, -EINVAL,
				     "ce-gpios: expected equal chains, but %u characters in all do not make %u chains of a multiple of %u; give the whole display's width and height\n",
				     config->cells, chip->chains, unit);

	chip->cells = config->cells / chip->chains;
	if (!chip->serial.spi || device_property_present(dev, "ce-gpios"))
		chip->serial.enables = chip->chains;

	return 0;
}

/* The logic supply comes before any input is driven, then the pins that make the part dark. */
static int hcms29xx_get_wiring(struct device *dev, struct hcms29xx *chip)
{
	const unsigned int dark = HCMS_PIN_OPTIONAL | HCMS_PIN_ACTIVE;
	int ret;

	ret = devm_hcms_supply_get(dev, "vlogic", &chip->vlogic, true);
	if (ret)
		return ret;

	ret = devm_hcms_pins_get(&chip->wiring, "blank", &chip->blank, 1, dark);
	if (ret)
		return ret;

	ret = devm_hcms_pins_get(&chip->wiring, "reset", &chip->reset, 1, dark);
	if (ret)
		return ret;

	ret = devm_hcms_supply_get(dev, "vled", &chip->vled, false);
	if (ret)
		return ret;

	ret = devm_hcms_pins_get(&chip->wiring, "rs", &chip->rs, 1, 0);
	if (ret)
		return ret;

	chip->serial.hz = chip->vlogic.microvolts < LOGIC_5V_MICROVOLTS ? CLOCK_3V_HZ : CLOCK_5V_HZ;
	chip->serial.size = chip->cells * HCMS_GLYPH_COLS;
	chip->serial.enable_setup_ns = T_CES_NS;
	chip->serial.enable_hold_ns = T_CEH_NS;

	ret = devm_hcms_serial_init(dev, &chip->serial);
	if (ret)
		return ret;

	return hcms_expanders_probe(&chip->wiring, false);
}

static int hcms29xx_probe(struct device *dev, struct spi_device *spi)
{
	struct hcms_config config = { .ops = &hcms29xx_ops, .default_level = DEFAULT_LEVEL };
	const struct hcms29xx_part *part;
	struct hcms29xx *chip;
	int ret;

	chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	ret = hcms_read_config(dev, hcms29xx_of_match, &config);
	if (ret)
		return ret;

	ret = hcms29xx_read_peaks(dev, &config);
	if (ret)
		return ret;

	ret = hcms_read_flag(dev, "avago,oscillator-prescale", &chip->prescale);
	if (ret)
		return ret;

	chip->wiring.dev = dev;
	chip->serial.wiring = &chip->wiring;
	chip->serial.spi = spi;
	ret = hcms29xx_read_chains(dev, chip, &config);
	if (ret)
		return ret;

	chip->dots = devm_kcalloc(dev, config.cells, HCMS_GLYPH_COLS, GFP_KERNEL);
	chip->next = devm_kcalloc(dev, chip->cells, HCMS_GLYPH_COLS, GFP_KERNEL);
	chip->border = devm_kcalloc(dev, chip->cells * HCMS_GLYPH_COLS, sizeof(u16), GFP_KERNEL);
	if (!chip->dots || !chip->next || !chip->border)
		return -ENOMEM;

	ret = hcms29xx_get_wiring(dev, chip);
	if (ret)
		return ret;

	part = container_of(config.package, struct hcms29xx_part, package);
	if (chip->vled.microvolts && chip->vled.microvolts < part->ic->min_vled_microvolts)
		dev_warn(dev, "vled-supply: %u uV is below this part's minimum of %u uV, so its dots may be dim or uneven\n",
			 chip->vled.microvolts, part->ic->min_vled_microvolts);

	config.chip = chip;
	config.power = hcms29xx_power(chip, part);

	return devm_hcms_register(dev, &config);
}

#define HCMS29XX_PART(name, width, height, microamps, rating)				\
	const struct hcms29xx_part name = {						\
		.package = { .columns = width, .rows = height, .split_rows = true },	\
		.pixel_microamps = microamps,						\
		.ic = rating,								\
	}

static HCMS29XX_PART(hcms29_4, 4, 1, PIXEL_MICROAMPS, &hcms29);
static HCMS29XX_PART(hcms29_8, 8, 1, PIXEL_MICROAMPS, &hcms29);
static HCMS29XX_PART(hcms29_16, 8, 2, PIXEL_MICROAMPS, &hcms29);
static HCMS29XX_PART(hcms29_4_deep_red, 4, 1, DEEP_RED_MICROAMPS, &hcms29);
static HCMS29XX_PART(hcms29_8_deep_red, 8, 1, DEEP_RED_MICROAMPS, &hcms29);
static HCMS29XX_PART(hcms29_16_deep_red, 8, 2, DEEP_RED_MICROAMPS, &hcms29);
static HCMS29XX_PART(hcms39_4, 4, 1, PIXEL_MICROAMPS, &hcms39);
static HCMS29XX_PART(hcms39_8, 8, 1, PIXEL_MICROAMPS, &hcms39);

static const struct of_device_id hcms29xx_of_match[] = {
#define HCMS_PART HCMS_OF_ID
#include "parts.h"
#undef HCMS_PART
	{ }
};
MODULE_DEVICE_TABLE(of, hcms29xx_of_match);

static const struct spi_device_id hcms29xx_spi_ids[] = {
#define HCMS_PART HCMS_SPI_ID
#include "parts.h"
#undef HCMS_PART
	{ }
};
MODULE_DEVICE_TABLE(spi, hcms29xx_spi_ids);

static struct hcms_serial_driver hcms29xx_driver = {
	.name = "hcms29xx",
	.of_match = hcms29xx_of_match,
	.spi_ids = hcms29xx_spi_ids,
	.probe = hcms29xx_probe,
};
module_hcms_serial_driver(hcms29xx_driver);

MODULE_AUTHOR("The hcms maintainers");
MODULE_DESCRIPTION("Broadcom HCMS-29xx and HCMS-39xx LED character displays");
MODULE_LICENSE("GPL");
