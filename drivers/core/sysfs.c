// SPDX-License-Identifier: GPL-2.0-only
/*
 * The attributes of the part and its light; see Documentation/ABI/testing/sysfs-class-hcms.
 */

#include <linux/bitmap.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "attribute.h"
#include "display.h"

static ssize_t num_chars_show(struct hcms_display *disp, char *buf)
{
	return sysfs_emit(buf, "%u\n", disp->config.cells);
}
static HCMS_ATTR_RO(num_chars);

static ssize_t columns_show(struct hcms_display *disp, char *buf)
{
	return sysfs_emit(buf, "%u\n", disp->config.columns);
}
static HCMS_ATTR_RO(columns);

static ssize_t rows_show(struct hcms_display *disp, char *buf)
{
	return sysfs_emit(buf, "%u\n", disp->config.rows);
}
static HCMS_ATTR_RO(rows);

static ssize_t part_show(struct hcms_display *disp, char *buf)
{
	return sysfs_emit(buf, "%s\n", disp->config.part);
}
static HCMS_ATTR_RO(part);

static ssize_t label_show(struct hcms_display *disp, char *buf)
{
	return sysfs_emit(buf, "%s\n", disp->label);
}
static HCMS_ATTR_RO(label);

static ssize_t brightness_show(struct hcms_display *disp, char *buf)
{
	return sysfs_emit(buf, "%u\n", disp->brightness);
}

static int brightness_store(struct hcms_display *disp, const char *buf)
{
	unsigned int level;

	if (hcms_parse_number(buf, disp->config.power.max_level, &level))
		return -EINVAL;
	if (!hcms_has_level(disp, level))
		return -EOPNOTSUPP;

	disp->brightness = level;
	disp->led.brightness = level;

	return 0;
}
static HCMS_ATTR_RW(brightness);

static ssize_t max_brightness_show(struct hcms_display *disp, char *buf)
{
	return sysfs_emit(buf, "%u\n", disp->config.power.max_level);
}
static HCMS_ATTR_RO(max_brightness);

static ssize_t actual_brightness_show(struct hcms_display *disp, char *buf)
{
	return sysfs_emit(buf, "%u\n", disp->level);
}
static HCMS_ATTR_RO(actual_brightness);

static ssize_t power_uw_show(struct hcms_display *disp, char *buf)
{
	return sysfs_emit(buf, "%u\n", disp->power_uw);
}
static HCMS_ATTR_RO(power_uw);

static ssize_t ambient_temp_show(struct hcms_display *disp, char *buf)
{
	return sysfs_emit(buf, "%d\n", disp->limits.ambient);
}

static int ambient_temp_store(struct hcms_display *disp, const char *buf)
{
	int ambient;

	if (kstrtoint(buf, 10, &ambient) || ambient < HCMS_AMBIENT_MIN ||
	    ambient > HCMS_AMBIENT_MAX)
		return -EINVAL;

	hcms_set_ambient(disp, ambient);

	return 0;
}
static HCMS_ATTR_RW(ambient_temp);

static ssize_t peak_current_show(struct hcms_display *disp, char *buf)
{
	return sysfs_emit(buf, "%u\n", disp->config.peaks[disp->peak].microamps);
}

static int peak_current_store(struct hcms_display *disp, const char *buf)
{
	unsigned int i, microamps;

	if (hcms_parse_number(buf, UINT_MAX, &microamps))
		return -EINVAL;

	for (i = 0; i < disp->config.num_peaks; i++) {
		if (disp->config.peaks[i].microamps == microamps) {
			disp->peak = i;
			return 0;
		}
	}

	return -EINVAL;
}
static HCMS_ATTR_RW(peak_current);

static ssize_t peak_current_available_show(struct hcms_display *disp, char *buf)
{
	unsigned int i;
	int len = 0;

	for (i = 0; i < disp->config.num_peaks; i++)
		len += sysfs_emit_at(buf, len, "%u ", disp->config.peaks[i].microamps);
	buf[len - 1] = '\n';

	return len;
}
static HCMS_ATTR_RO(peak_current_available);

static ssize_t sleep_show(struct hcms_display *disp, char *buf)
{
	return sysfs_emit(buf, "%d\n", disp->sleep);
}

static int sleep_store(struct hcms_display *disp, const char *buf)
{
	return kstrtobool(buf, &disp->sleep);
}
static HCMS_ATTR_RW(sleep);

static ssize_t blank_show(struct hcms_display *disp, char *buf)
{
	return sysfs_emit(buf, "%d\n", !!disp->page.state.off);
}

static int blank_store(struct hcms_display *disp, const char *buf)
{
	bool blank;

	if (kstrtobool(buf, &blank))
		return -EINVAL;

	disp->page.state.off = blank ? HCMS_OFF_DISPLAY : 0;

	return 0;
}
static HCMS_ATTR_RW(blank);

static ssize_t blink_show(struct hcms_display *disp, char *buf)
{
	return sysfs_emit(buf, "%d\n", disp->blink);
}

static int blink_store(struct hcms_display *disp, const char *buf)
{
	return kstrtobool(buf, &disp->blink);
}
static HCMS_ATTR_RW(blink);

static ssize_t flash_show(struct hcms_display *disp, char *buf)
{
	unsigned int i;

	for (i = 0; i < disp->config.cells; i++)
		buf[i] = '0' + test_bit(i, disp->flash);

	return i + sysfs_emit_at(buf, i, "\n");
}

static int flash_store(struct hcms_display *disp, const char *buf)
{
	size_t i, len = strspn(buf, "01");

	if (len > disp->config.cells || !sysfs_streq(buf + len, ""))
		return -EINVAL;

	for (i = 0; i < disp->config.cells; i++)
		__assign_bit(i, disp->flash, i < len && buf[i] == '1');

	return 0;
}
static HCMS_ATTR_RW(flash);

static int reset_store(struct hcms_display *disp, const char *buf)
{
	bool reset;

	if (kstrtobool(buf, &reset))
		return -EINVAL;

	if (reset)
		disp->initialised = false;

	return 0;
}
static HCMS_ATTR_WO(reset);

static ssize_t rewrite_ms_show(struct hcms_display *disp, char *buf)
{
	return sysfs_emit(buf, "%u\n", disp->rewrite_ms);
}

static int rewrite_ms_store(struct hcms_display *disp, const char *buf)
{
	unsigned int ms;

	if (hcms_parse_number(buf, UINT_MAX, &ms))
		return -EINVAL;

	hcms_rewrite_set(disp, ms);

	return 0;
}
static HCMS_ATTR_RW(rewrite_ms);

static ssize_t self_test_show(struct hcms_display *disp, char *buf)
{
	static const char * const names[] = {
		[HCMS_TEST_NONE] = "none",
		[HCMS_TEST_RUNNING] = "running",
		[HCMS_TEST_PASS] = "pass",
		[HCMS_TEST_FAIL] = "fail",
	};

	return sysfs_emit(buf, "%s\n", names[disp->test]);
}

static int self_test_store(struct hcms_display *disp, const char *buf)
{
	bool start;

	if (kstrtobool(buf, &start))
		return -EINVAL;

	return start ? hcms_test_start(disp) : 0;
}
static HCMS_ATTR_RW(self_test);

static ssize_t refresh_hz_show(struct hcms_display *disp, char *buf)
{
	return sysfs_emit(buf, "%u\n", disp->config.refresh_hz);
}

static int refresh_hz_store(struct hcms_display *disp, const char *buf)
{
	struct hcms_config *config = &disp->config;
	unsigned int hz;
	int ret;

	ret = hcms_parse_number(buf, UINT_MAX, &hz);
	if (ret)
		return ret;

	ret = config->ops->set_refresh(config->chip, hz);
	if (ret)
		return ret;

	config->refresh_hz = hz;

	return 0;
}
static HCMS_ATTR_RW(refresh_hz);

static ssize_t missed_columns_show(struct hcms_display *disp, char *buf)
{
	return sysfs_emit(buf, "%llu\n", disp->config.ops->missed_columns(disp->config.chip));
}
static HCMS_ATTR_RO(missed_columns);

static struct attribute *hcms_attrs[] = {
	&hcms_attr_num_chars.dev_attr.attr,
	&hcms_attr_columns.dev_attr.attr,
	&hcms_attr_rows.dev_attr.attr,
	&hcms_attr_part.dev_attr.attr,
	&hcms_attr_label.dev_attr.attr,
	&hcms_attr_brightness.dev_attr.attr,
	&hcms_attr_max_brightness.dev_attr.attr,
	&hcms_attr_actual_brightness.dev_attr.attr,
	&hcms_attr_power_uw.dev_attr.attr,
	&hcms_attr_ambient_temp.dev_attr.attr,
	&hcms_attr_peak_current.dev_attr.attr,
	&hcms_attr_peak_current_available.dev_attr.attr,
	&hcms_attr_sleep.dev_attr.attr,
	&hcms_attr_blank.dev_attr.attr,
	&hcms_attr_blink.dev_attr.attr,
	&hcms_attr_flash.dev_attr.attr,
	&hcms_attr_reset.dev_attr.attr,
	&hcms_attr_rewrite_ms.dev_attr.attr,
	&hcms_attr_self_test.dev_attr.attr,
	&hcms_attr_refresh_hz.dev_attr.attr,
	&hcms_attr_missed_columns.dev_attr.attr,
	NULL
};

static umode_t hcms_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	const struct hcms_config *config = &to_hcms_display(kobj_to_dev(kobj))->config;
	bool visible = true;

	if (attr == &hcms_attr_peak_current.dev_attr.attr ||
	    attr == &hcms_attr_peak_current_available.dev_attr.attr)
		visible = config->peaks;
	else if (attr == &hcms_attr_rewrite_ms.dev_attr.attr)
		visible = config->ops->rewrite;
	else if (attr == &hcms_attr_self_test.dev_attr.attr)
		visible = config->can & HCMS_CAN_SELF_TEST;
	else if (attr == &hcms_attr_refresh_hz.dev_attr.attr)
		visible = config->refresh_hz;
	else if (attr == &hcms_attr_missed_columns.dev_attr.attr)
		visible = config->ops->missed_columns;

	return visible ? attr->mode : 0;
}

static const struct attribute_group hcms_group = {
	.attrs = hcms_attrs,
	.is_visible = hcms_is_visible,
};

const struct attribute_group *hcms_groups[] = {
	&hcms_group,
	&hcms_text_group,
	&hcms_font_group,
	&hcms_udc_group,
	NULL
};
