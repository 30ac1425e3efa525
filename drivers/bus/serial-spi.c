// SPDX-License-Identifier: GPL-2.0-only
/*
 * The serial transport on an SPI controller.
 */

#include <linux/bits.h>
#include <linux/device.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "controller.h"
#include "delay.h"
#include "serial-forms.h"

/* The bus is locked, so that no other device's data goes to a chain that is enabled. */
static int send_enabled(struct hcms_serial *serial, unsigned long chains, struct spi_message *frame)
{
	struct spi_transfer nothing = { };
	struct spi_message drain;
	int ret, released;

	/* The lock does not wait for messages that are queued already. */
	spi_message_init_with_transfers(&drain, &nothing, 1);
	ret = spi_sync_locked(serial->spi, &drain);
	if (ret)
		return ret;

	if (serial->cut_short) {
		ret = hcms_select(serial, 0);
		if (ret)
			return ret;
		hcms_ndelay(serial->enable_setup_ns);
	}

	ret = hcms_select(serial, chains);
	hcms_ndelay(serial->enable_setup_ns);
	if (!ret)
		ret = spi_sync_locked(serial->spi, frame);

	hcms_ndelay(serial->enable_hold_ns);
	released = hcms_select(serial, 0);
	serial->cut_short = released;

	return ret ?: released;
}

static void drop_message(void *data)
{
	struct hcms_serial *serial = data;

	if (serial->message_len)
		spi_unoptimize_message(serial->message);
	serial->message_len = 0;
}

/* One message, so that the chip select stays active and the part latches the frame whole. */
static int build_message(struct hcms_serial *serial, unsigned int len, u32 hz)
{
	unsigned int done, count = 0;
	int ret;

	drop_message(serial);
	for (done = 0; done < len; done += serial->transfer_size)
		serial->transfers[count++] = (struct spi_transfer){
			.tx_buf = serial->buf + done,
			.rx_buf = serial->discard ? serial->discard + done : NULL,
			.len = min(len - done, serial->transfer_size),
			.speed_hz = hz,
		};
	spi_message_init_with_transfers(serial->message, serial->transfers, count);

	ret = spi_optimize_message(serial->spi, serial->message);
	if (ret)
		return ret;

	serial->message_len = len;
	serial->message_hz = hz;

	return 0;
}

/* Most frames are as long as the one before, so the SPI core need not check them again. */
int hcms_spi_send(struct hcms_serial *serial, unsigned long chains, unsigned int bits, u32 hz)
{
	unsigned int len = DIV_ROUND_UP(bits, BITS_PER_BYTE);
	int ret;

	if (len != serial->message_len || hz != serial->message_hz) {
		ret = build_message(serial, len, hz);
		if (ret)
			return ret;
	}

	if (!serial->enables)
		return spi_sync(serial->spi, serial->message);

	spi_bus_lock(serial->spi->controller);
	ret = send_enabled(serial, chains, serial->message);
	spi_bus_unlock(serial->spi->controller);

	return ret;
}

static int alloc_transfers(struct device *dev, struct hcms_serial *serial)
{
	struct spi_device *spi = serial->spi;

	if (spi_max_message_size(spi) < serial->size)
		return dev_err_probe(dev, -EINVAL,
				     "expected an SPI controller that sends %u bytes at once\n",
				     serial->size);

	serial->transfer_size = min_t(size_t, spi_max_transfer_size(spi), serial->size);
	serial->transfers = devm_kcalloc(dev, DIV_ROUND_UP(serial->size, serial->transfer_size),
					 sizeof(*serial->transfers), GFP_KERNEL);
	serial->message = devm_kzalloc(dev, sizeof(*serial->message), GFP_KERNEL);
	if (!serial->transfers || !serial->message)
		return -ENOMEM;

	if (spi->controller->flags & (SPI_CONTROLLER_HALF_DUPLEX | SPI_CONTROLLER_NO_RX) ||
	    spi->mode & (SPI_3WIRE | SPI_NO_RX))
		return 0;

	/* Some controllers end a transfer that only transmits before its last bits are out. */
	serial->discard = devm_kmalloc(dev, serial->size, GFP_KERNEL);

	return serial->discard ? 0 : -ENOMEM;
}

/*
 * SPI1 and SPI2 of a Raspberry Pi 0 to 4 are reset after each message, so a clock that rests high
 * falls once more. Sending a bit fewer is no cure: that edge shifts in the first character's top
 * dot, from a data line that no message controls. In mode 0 the data changes on the falling edge.
 */
static bool drops_its_clock(struct spi_controller *controller)
{
	return device_property_match_string(&controller->dev, "compatible",
					    "brcm,bcm2835-aux-spi") >= 0;
}

static int choose_mode(struct device *dev, struct hcms_serial *serial)
{
	struct spi_device *spi = serial->spi;
	u32 can = spi->controller->mode_bits;

	spi->mode &= ~(SPI_MODE_X_MASK | SPI_LSB_FIRST);
	if (!serial->falling)
		return 0;

	if (can & SPI_CPHA) {
		spi->mode |= SPI_MODE_1;
		return 0;
	}

	if (!(can & SPI_CPOL))
		return dev_err_probe(dev, -EINVAL, "expected an SPI controller with mode 1 or 2\n");
	if (drops_its_clock(spi->controller))
		return dev_err_probe(dev, -EINVAL,
				     "this SPI controller adds a clock edge, which would shift the picture: use SPI0, or hcms27xx-gpio on the same pins\n");
	spi->mode |= SPI_MODE_2;

	return 0;
}

/* The SPI core uses ndelay(). The firmware may ask for more, for a level shifter or long wires. */
static void lengthen(struct spi_delay *delay, u32 ns)
{
	int padded = ns ? hcms_padded_ns(ns) : 0;

	if (spi_delay_to_ns(delay, NULL) < padded)
		*delay = (struct spi_delay){ padded, SPI_DELAY_UNIT_NSECS };
}

static bool is_below(const struct fwnode_handle *node, const struct fwnode_handle *ancestor)
{
	struct fwnode_handle *parent;

	for (parent = fwnode_get_parent(node); parent; parent = fwnode_get_next_parent(parent)) {
		if (parent == ancestor) {
			fwnode_handle_put(parent);
			return true;
		}
	}

	return false;
}

/* The enables move while the bus is locked, so an expander on that bus would wait for ever. */
static int check_enables(struct device *dev, struct hcms_serial *serial)
{
	struct hcms_line line;
	unsigned int i;
	int ret = 0;

	for (i = 0; i < serial->enables && !ret; i++) {
		line = hcms_line_get(dev_fwnode(dev), "ce-gpios", i);
		if (is_below(line.node, dev_fwnode(&serial->spi->controller->dev)))
			ret = dev_err_probe(dev, -EINVAL,
					    "ce-gpios: %pfwP is on the display's own SPI bus, so its transfers would be shifted into the display; put CE on the host or on another bus\n",
					    line.node);
		hcms_line_put(&line);
	}

	return ret;
}

int hcms_spi_init(struct device *dev, struct hcms_serial *serial)
{
	struct spi_device *spi = serial->spi;
	int ret;

	ret = check_enables(dev, serial);
	if (ret)
		return ret;

	ret = hcms_get_enables(serial);
	if (ret)
		return ret;

	ret = alloc_transfers(dev, serial);
	if (ret)
		return ret;

	ret = choose_mode(dev, serial);
	if (ret)
		return ret;

	lengthen(&spi->cs_setup, serial->enable_setup_ns);
	lengthen(&spi->cs_hold, serial->enable_hold_ns);
	spi->bits_per_word = BITS_PER_BYTE;
	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(dev, ret, "cannot set up the SPI bus\n");

	serial->hz = min_not_zero(serial->hz, spi->max_speed_hz);

	return devm_add_action(dev, drop_message, serial);
}
