// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/hcmsN
 */

#include <linux/cleanup.h>
#include <linux/fs.h>
#include <linux/ktime.h>
#include <linux/llist.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/seq_file.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/uio.h>
#include <linux/workqueue.h>

#include "display.h"
#include "text/decoder.h"
#include "text/lcd.h"

#define MAX_WRITE	SZ_64K

/* A write of up to this many bytes allocates nothing. */
#define SHORT_WRITE	512

static struct hcms_file *to_hcms_file(struct file *file)
{
	struct seq_file *seq = file->private_data;

	return seq->private;
}

static int hcms_text_show(struct seq_file *seq, void *unused)
{
	struct hcms_file *hf = seq->private;
	size_t size, len;
	char *buf;
	int ret;

	ret = hcms_lock(hf->disp);
	if (ret)
		return ret;

	size = seq_get_buf(seq, &buf);
	len = hcms_page_read(&hf->disp->page, buf, size);
	hcms_unlock(hf->disp);

	/* Text that may have been cut counts as an overflow, and gets a larger buffer. */
	seq_commit(seq, size - len < HCMS_UTF8_MAX ? -1 : len);

	return 0;
}

static int hcms_open(struct inode *inode, struct file *file)
{
	struct hcms_display *disp = container_of(inode->i_cdev, struct hcms_display, cdev);
	struct hcms_file *hf;
	int ret;

	if (READ_ONCE(disp->gone))
		return -ENODEV;

	hf = kzalloc(sizeof(*hf), GFP_KERNEL);
	if (!hf)
		return -ENOMEM;

	/* The open cdev holds a reference to the display. */
	hf->disp = disp;
	hf->continues = file->f_flags & O_APPEND;
	hcms_decoder_init(&hf->decoder, hf->continues);

	ret = single_open(file, hcms_text_show, hf);
	if (ret)
		kfree(hf);

	return ret;
}

/* No signal could end a wait here, so a file that holds half a character is left to a worker. */
static int hcms_close(struct inode *inode, struct file *file)
{
	struct hcms_file *hf = to_hcms_file(file);
	struct hcms_display *disp = hf->disp;

	if (hf->decoder.utf8.count) {
		llist_add(&hf->closed, &disp->closed_files);
		get_device(&disp->dev);
		if (!queue_work(disp->workqueue, &disp->close_work))
			put_device(&disp->dev);
	} else {
		kfree(hf);
	}

	return single_release(inode, file);
}

static ssize_t hcms_read(struct kiocb *iocb, struct iov_iter *to)
{
	if (READ_ONCE(to_hcms_file(iocb->ki_filp)->disp->gone))
		return -ENODEV;

	return seq_read_iter(iocb, to);
}

/* As close() and open() would. */
static int hcms_reopen(struct hcms_file *hf)
{
	struct hcms_display *disp = hf->disp;
	int ret;

	ret = hcms_lock(disp);
	if (ret)
		return ret;

	if (hf->decoder.utf8.count && disp->page.mode == HCMS_STREAM_TEXT) {
		hcms_decoder_close(&hf->decoder, &disp->page);
		hcms_update(disp);
	}
	hf->continues = false;
	hcms_decoder_init(&hf->decoder, false);
	hcms_unlock(disp);

	return 0;
}

static loff_t hcms_llseek(struct file *file, loff_t offset, int whence)
{
	if (READ_ONCE(to_hcms_file(file)->disp->gone))
		return -ENODEV;

	/* A program that rewinds a file which it cannot read means to replace the text. */
	if (whence == SEEK_SET && !offset && (file->f_flags & (O_ACCMODE | O_APPEND)) == O_WRONLY)
		return hcms_reopen(to_hcms_file(file));

	/* Libraries seek to the end to append. Writes have no position, so that is harmless. */
	if (whence == SEEK_END)
		return seq_lseek(file, 0, SEEK_CUR);

	return seq_lseek(file, offset, whence);
}

static int hcms_decode(struct hcms_file *hf, const u8 *buf, size_t len)
{
	struct hcms_display *disp = hf->disp;
	struct hcms_page *page = &disp->page;
	int ret;

	hcms_page_expire_bookmarks(page, hf->continues, ktime_sub(ktime_get(), disp->written));

	if (page->mode == HCMS_STREAM_LCD)
		ret = hcms_lcd_write(page, buf, len);
	else
		ret = hcms_decoder_write(&hf->decoder, page, buf, len);
	if (!ret)
		ret = hcms_update_and_wait(disp);

	hf->continues = true;
	disp->written = ktime_get();

	return ret;
}

static int hcms_apply(struct hcms_file *hf, const u8 *buf, size_t len)
{
	struct hcms_display *disp = hf->disp;
	int ret;

	ret = hcms_lock(disp);
	if (ret)
		return ret;

	if (len)
		ret = hcms_decode(hf, buf, len);
	hcms_unlock(disp);

	return ret;
}

static ssize_t hcms_write(struct kiocb *iocb, struct iov_iter *from)
{
	size_t len = min_t(size_t, iov_iter_count(from), MAX_WRITE);
	u8 short_buf[SHORT_WRITE];
	u8 *buf = short_buf;
	int ret = -EFAULT;

	if (len > sizeof(short_buf)) {
		buf = kvmalloc(len, GFP_KERNEL);
		if (!buf)
			return -ENOMEM;
	}

	/* Before the lock, so that a writer's page fault holds up nobody else. */
	if (copy_from_iter_full(buf, len, from))
		ret = hcms_apply(to_hcms_file(iocb->ki_filp), buf, len);

	if (buf != short_buf)
		kvfree(buf);

	return ret ?: (ssize_t)len;
}

const struct file_operations hcms_fops = {
	.owner = THIS_MODULE,
	.open = hcms_open,
	.release = hcms_close,
	.read_iter = hcms_read,
	.write_iter = hcms_write,
	.llseek = hcms_llseek,
};
