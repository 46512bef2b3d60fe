/* SPDX-License-Identifier: GPL-2.0 */
/* Between /dev/lcdN, and the module that provides /dev/lcd where the kernel has charlcd */
#ifndef LCDKIT_FRONT_CHARLCD_H
#define LCDKIT_FRONT_CHARLCD_H

#include <linux/fs.h>

#include "text/text.h"

/**
 * struct lcdkit_file - an open /dev/lcd or /dev/lcdN
 * @lock: Guards @writer, as threads may share the file.
 * @writer: Its hold on a display.
 * @exclusive: It was opened with O_EXCL.
 * @owner: For /dev/lcd, gives the display that now has it, with a reference; or NULL.
 */
struct lcdkit_file {
	struct mutex lock; /* see above */
	struct lcdkit_writer writer;
	bool exclusive;
	struct lcdkit_text *(*owner)(void);
};

/* file.c */
int lcdkit_file_open(struct file *file, struct lcdkit_text *text,
		     struct lcdkit_text *(*owner)(void));
int lcdkit_file_release(struct inode *inode, struct file *file);
ssize_t lcdkit_file_write(struct file *file, const char __user *buf, size_t count, loff_t *ppos);
int lcdkit_file_fsync(struct file *file, loff_t start, loff_t end, int datasync);
void lcdkit_text_say(struct lcdkit_text *text, const char *words);

#define LCDKIT_FILE_OPS(open_function) {	\
	.owner		= THIS_MODULE,		\
	.open		= open_function,	\
	.release	= lcdkit_file_release,	\
	.write		= lcdkit_file_write,	\
	.fsync		= lcdkit_file_fsync,	\
}

/**
 * struct lcdkit_devlcd - what the module offers; all of it may sleep
 * @claim: Give /dev/lcd to @text, with @steal even if another display has it. @misc is
 *	any misc device. Returns 0, -EEXIST if another display has it, -EBUSY if a
 *	different driver provides it, or another error.
 * @release: If @text has it, leave it with no display.
 * @owns: Whether @text has it.
 */
struct lcdkit_devlcd {
	int (*claim)(struct lcdkit_text *text, struct device *misc, bool steal);
	void (*release)(struct lcdkit_text *text);
	bool (*owns)(struct lcdkit_text *text);
};

/* devlcd.c */
extern const struct lcdkit_devlcd lcdkit_devlcd;

/* quirks.c */
int lcdkit_charlcd_register(struct device *misc, const struct file_operations *fops,
			    void (*say)(const char *words));
bool lcdkit_charlcd_is_registered(void);
bool lcdkit_charlcd_has_rival(void);

#endif
