// SPDX-License-Identifier: GPL-2.0-only
/*
 * The attributes of what a display shows; see Documentation/ABI/testing/sysfs-class-hcms.
 */

#include <linux/errno.h>
#include <linux/kobject.h>
#include <linux/kstrtox.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "attribute.h"
#include "display.h"
#include "text/decoder.h"

#define MIN_SCROLL_STEP_MS	10U

static ssize_t message_show(struct hcms_display *disp, char *buf)
{
	return hcms_page_read(&disp->page, buf, PAGE_SIZE - 1);
}

static int message_store(struct hcms_display *disp, const char *buf)
{
	return hcms_decode_message(&disp->page, buf, strlen(buf));
}
static HCMS_ATTR_RW(message);

static ssize_t scroll_step_ms_show(struct hcms_display *disp, char *buf)
{
	return sysfs_emit(buf, "%u\n", disp->scroll_step_ms);
}

static int scroll_step_ms_store(struct hcms_display *disp, const char *buf)
{
	unsigned int ms;

	if (hcms_parse_number(buf, UINT_MAX, &ms))
		return -EINVAL;

	if (ms)
		ms = max(ms, MIN_SCROLL_STEP_MS);
	if (ms != disp->scroll_step_ms)
		hcms_scroll_retime(disp);
	disp->scroll_step_ms = ms;

	return 0;
}
static HCMS_ATTR_RW(scroll_step_ms);

static ssize_t scroll_gap_show(struct hcms_display *disp, char *buf)
{
	return sysfs_emit(buf, "%u\n", disp->scroll_gap);
}

static int scroll_gap_store(struct hcms_display *disp, const char *buf)
{
	return hcms_parse_number(buf, HCMS_ROW_MAX, &disp->scroll_gap);
}
static HCMS_ATTR_RW(scroll_gap);

static ssize_t scroll_smooth_show(struct hcms_display *disp, char *buf)
{
	return sysfs_emit(buf, "%d\n", disp->scroll_smooth);
}

static int scroll_smooth_store(struct hcms_display *disp, const char *buf)
{
	bool smooth;

	if (kstrtobool(buf, &smooth))
		return -EINVAL;
	if (smooth && disp->config.in_rom)
		return -EOPNOTSUPP;

	if (smooth != disp->scroll_smooth) {
		disp->scroll_smooth = smooth;
		hcms_scroll_retime(disp);
	}

	return 0;
}
static HCMS_ATTR_RW(scroll_smooth);

static ssize_t scroll_pause_ms_show(struct hcms_display *disp, char *buf)
{
	return sysfs_emit(buf, "%u\n", disp->scroll_pause_ms);
}

static int scroll_pause_ms_store(struct hcms_display *disp, const char *buf)
{
	unsigned int was = disp->scroll_pause_ms;
	int ret;

	ret = hcms_parse_number(buf, UINT_MAX, &disp->scroll_pause_ms);
	if (disp->scroll_pause_ms != was)
		hcms_scroll_retime(disp);

	return ret;
}
static HCMS_ATTR_RW(scroll_pause_ms);

static ssize_t scroll_passes_show(struct hcms_display *disp, char *buf)
{
	return sysfs_emit(buf, "%u\n", hcms_page_passes(&disp->page));
}
static HCMS_ATTR_RO(scroll_passes);

static const char * const overflow_names[] = {
	[HCMS_OVERFLOW_LOOP] = "loop",
	[HCMS_OVERFLOW_ONCE] = "once",
	[HCMS_OVERFLOW_WRAP] = "wrap",
};

static ssize_t overflow_show(struct hcms_display *disp, char *buf)
{
	return sysfs_emit(buf, "%s\n", overflow_names[disp->page.overflow]);
}

static int overflow_store(struct hcms_display *disp, const char *buf)
{
	int overflow = sysfs_match_string(overflow_names, buf);

	if (overflow < 0)
		return overflow;

	if (overflow != disp->page.overflow)
		hcms_page_rewind(&disp->page);
	disp->page.overflow = overflow;

	return 0;
}
static HCMS_ATTR_RW(overflow);

static ssize_t align_show(struct hcms_display *disp, char *buf)
{
	return sysfs_emit(buf, "%s\n", hcms_aligns[disp->page.align]);
}

static int align_store(struct hcms_display *disp, const char *buf)
{
	int align = sysfs_match_string(hcms_aligns, buf);

	if (align < 0)
		return align;

	disp->page.align = hcms_align_of(align);

	return 0;
}
static HCMS_ATTR_RW(align);

static ssize_t stream_mode_show(struct hcms_display *disp, char *buf)
{
	return sysfs_emit(buf, "%s\n", hcms_stream_modes[disp->page.mode]);
}

static int stream_mode_store(struct hcms_display *disp, const char *buf)
{
	int mode = sysfs_match_string(hcms_stream_modes, buf);
	struct hcms_page *page = &disp->page;

	if (mode < 0)
		return mode;
	if (mode == page->mode)
		return 0;

	page->mode = mode;
	page->state.lcd_escape.len = 0;
	page->state.greeting = false;
	hcms_page_rewind(page);

	/* For udev, which links /dev/lcd */
	kobject_uevent(&disp->dev.kobj, KOBJ_CHANGE);

	return 0;
}
static HCMS_ATTR_RW(stream_mode);

static ssize_t dots_show(struct hcms_display *disp, char *buf)
{
	unsigned int i, len = 0;

	static_assert(HCMS_MAX_CELLS * HCMS_GLYPH_TEXT < PAGE_SIZE);

	disp->dots_read = true;
	for (i = 0; i < disp->config.cells; i++) {
		hcms_glyph_format(&disp->view[i].dots, buf + len);
		len += HCMS_GLYPH_TEXT;
		buf[len - 1] = ' ';
	}
	buf[len - 1] = '\n';

	return len;
}

static int dots_store(struct hcms_display *disp, const char *buf)
{
	if (disp->config.in_rom)
		return -EOPNOTSUPP;

	return hcms_page_set_picture(&disp->page, buf, strlen(buf));
}
static HCMS_ATTR_RW(dots);

static struct attribute *hcms_text_attrs[] = {
	&hcms_attr_message.dev_attr.attr,
	&hcms_attr_scroll_step_ms.dev_attr.attr,
	&hcms_attr_scroll_gap.dev_attr.attr,
	&hcms_attr_scroll_smooth.dev_attr.attr,
	&hcms_attr_scroll_pause_ms.dev_attr.attr,
	&hcms_attr_scroll_passes.dev_attr.attr,
	&hcms_attr_overflow.dev_attr.attr,
	&hcms_attr_align.dev_attr.attr,
	&hcms_attr_stream_mode.dev_attr.attr,
	&hcms_attr_dots.dev_attr.attr,
	NULL
};

const struct attribute_group hcms_text_group = {
	.attrs = hcms_text_attrs,
};
