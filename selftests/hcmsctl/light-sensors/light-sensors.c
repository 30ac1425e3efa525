// SPDX-License-Identifier: GPL-2.0-only
/*
 * An I2C bus with register models of two light sensors, for the kernel's own drivers. The BH1750's
 * driver gives a raw count and a scale, and the OPT3001's gives lux.
 */

#include <linux/bits.h>
#include <linux/i2c.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/unaligned.h>

#define BH1750_ADDRESS		0x23
#define BH1750_MEASURE_ONCE	0x20
#define BH1750_TIME_HIGH	0x40
#define BH1750_TIME_LOW		0x60
#define BH1750_DEFAULT_TIME	69

#define OPT3001_ADDRESS		0x44
#define OPT3001_RESULT		0x00
#define OPT3001_CONFIG		0x01
#define OPT3001_MAKER		0x7e
#define OPT3001_PART		0x7f
#define OPT3001_MODE		GENMASK(10, 9)
#define OPT3001_READY		BIT(7)
#define OPT3001_MAX_MANTISSA	0xfff
#define OPT3001_MAX_EXPONENT	11

static unsigned int millilux;
module_param(millilux, uint, 0644);
MODULE_PARM_DESC(millilux, "The light on both sensors");

static bool unplugged;
module_param(unplugged, bool, 0644);
MODULE_PARM_DESC(unplugged, "Neither sensor acknowledges its address");

static u8 bh1750_time = BH1750_DEFAULT_TIME;
static u16 bh1750_count;

static u8 opt3001_pointer;
static u16 opt3001_registers[256] = {
	[OPT3001_CONFIG] = 0xc810,
	[OPT3001_MAKER] = 0x5449,
	[OPT3001_PART] = 0x3001,
};

/* One lux is 1.2 counts at the default measuring time. */
static void bh1750_write(u8 command)
{
	u64 count = div_u64(12ULL * millilux * bh1750_time, 10000 * BH1750_DEFAULT_TIME);

	if (command == BH1750_MEASURE_ONCE)
		bh1750_count = min_t(u64, count, U16_MAX);
	else if ((command & 0xf8) == BH1750_TIME_HIGH)
		bh1750_time = (bh1750_time & 0x1f) | (command & 0x07) << 5;
	else if ((command & 0xe0) == BH1750_TIME_LOW)
		bh1750_time = (bh1750_time & 0xe0) | (command & 0x1f);
}

/* The result is a mantissa of hundredths of a lux, times a power of two. */
static void opt3001_write(u16 value)
{
	unsigned int mantissa = millilux / 10, exponent = 0;

	opt3001_registers[opt3001_pointer] = value;
	if (opt3001_pointer != OPT3001_CONFIG || !(value & OPT3001_MODE))
		return;

	for (; mantissa > OPT3001_MAX_MANTISSA && exponent < OPT3001_MAX_EXPONENT; exponent++)
		mantissa /= 2;
	opt3001_registers[OPT3001_RESULT] = exponent << 12 | min(mantissa, OPT3001_MAX_MANTISSA);
	opt3001_registers[OPT3001_CONFIG] = (value & ~OPT3001_MODE) | OPT3001_READY;
}

static int take_message(struct i2c_msg *msg)
{
	bool bh1750 = msg->addr == BH1750_ADDRESS;

	if (unplugged || (!bh1750 && msg->addr != OPT3001_ADDRESS))
		return -ENXIO;

	if (msg->flags & I2C_M_RD) {
		if (msg->len != 2)
			return -EIO;
		put_unaligned_be16(bh1750 ? bh1750_count : opt3001_registers[opt3001_pointer],
				   msg->buf);
	} else if (bh1750 && msg->len == 1) {
		bh1750_write(msg->buf[0]);
	} else if (!bh1750 && (msg->len == 1 || msg->len == 3)) {
		opt3001_pointer = msg->buf[0];
		if (msg->len == 3)
			opt3001_write(get_unaligned_be16(msg->buf + 1));
	} else {
		return -EIO;
	}

	return 0;
}

static int transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	int i, ret = 0;

	for (i = 0; i < count && !ret; i++)
		ret = take_message(&msgs[i]);

	return ret ?: count;
}

static u32 functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm algorithm = {
	.master_xfer = transfer,
	.functionality = functionality,
};

static struct i2c_adapter adapter = {
	.owner = THIS_MODULE,
	.algo = &algorithm,
	.name = "light-sensors",
};

static int __init light_sensors_init(void)
{
	static const struct i2c_board_info sensors[] = {
		{ I2C_BOARD_INFO("bh1750", BH1750_ADDRESS) },
		{ I2C_BOARD_INFO("opt3001", OPT3001_ADDRESS) },
	};
	int i, ret = i2c_add_adapter(&adapter);

	if (ret)
		return ret;

	for (i = 0; i < ARRAY_SIZE(sensors) && !ret; i++)
		ret = PTR_ERR_OR_ZERO(i2c_new_client_device(&adapter, &sensors[i]));
	if (ret)
		i2c_del_adapter(&adapter);

	return ret;
}
module_init(light_sensors_init);

static void __exit light_sensors_exit(void)
{
	i2c_del_adapter(&adapter);
}
module_exit(light_sensors_exit);

MODULE_DESCRIPTION("Register models of the BH1750 and OPT3001 light sensors");
MODULE_LICENSE("GPL");
