// SPDX-License-Identifier: GPL-2.0
/* Attaching and detaching models through debugfs, their violations, and injected bus faults. */
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/slab.h>

#include "model.h"

static const struct lcdsim_kind *const *kinds;

/* Changing the list takes the mutex and lcdsim_lock; either is enough to walk it. */
static DEFINE_MUTEX(models_mutex);
static LIST_HEAD(models);
static struct dentry *models_dir;

#define FIELD(kind, member, max) LCDSIM_FIELD(kind, struct lcdsim_model, member, 0, max)

const struct lcdsim_field lcdsim_model_fields[] = {
	FIELD(REGISTER, violations, 0),
	FIELD(REGISTER, upset, 1),
	LCDSIM_ARRAY(REGISTER, struct lcdsim_model, resync, LCDSIM_CONTROLLERS, 0, 0),
	FIELD(COUNTER, active_ns, 0),
	FIELD(COUNTER, wire_bytes, 0),
	FIELD(COUNTER, transfers, 0),
	FIELD(REGISTER, fail_skip, INT_MAX),
	FIELD(REGISTER, fail_count, INT_MAX),
	FIELD(REGISTER, fail_partial, 1),
	FIELD(REGISTER, failed, 0),
	FIELD(REGISTER, unplugged, 1),
	{ }
};

void lcdsim_violation(struct lcdsim_model *model, u64 now, const char *format, ...)
{
	struct va_format text = { .fmt = format };
	va_list args;
	u32 ns;

	if (model->upset) {
		lcdsim_upset(model);	/* this was no clean start-up, so that is yet to come */
		return;
	}
	if (model->violations++ >= LCDSIM_MESSAGES)
		return;

	ns = do_div(now, NSEC_PER_SEC);
	va_start(args, format);
	text.va = &args;
	snprintf(model->messages[model->violations - 1], LCDSIM_MESSAGE_SIZE, "[%llu.%06lu] %pV",
		 now, ns / NSEC_PER_USEC, &text);
	va_end(args);
}

void lcdsim_upset(struct lcdsim_model *model)
{
	model->upset = true;
	memset(model->resync, 0, sizeof(model->resync));
}

void lcdsim_upset_behind(int first_line, int count)
{
	struct lcdsim_model *model;

	list_for_each_entry(model, &models, node)
		if (model->strobe_line >= first_line && model->strobe_line < first_line + count)
			lcdsim_upset(model);
}

int lcdsim_transfer_start(struct lcdsim_model *model, unsigned int len, u64 now)
{
	int error = -EREMOTEIO;

	model->active_ns = now;
	model->transfers++;
	model->bytes_left = -1;

	if (!model->unplugged) {
		if (!model->fail_count)
			return 0;
		if (model->fail_skip) {
			model->fail_skip--;
			return 0;
		}
		model->fail_count--;
		error = -EIO;
	}

	model->failed++;
	if (error == -EIO && model->fail_partial && len > 1) {
		model->bytes_left = len / 2;
		return 0;
	}
	lcdsim_upset(model);
	return error;
}

static int fields_show(struct seq_file *seq, void *unused)
{
	guard(raw_spinlock_irqsave)(&lcdsim_lock);
	lcdsim_fields_show(seq->private, seq, false);
	return 0;
}

static ssize_t fields_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	char *text __free(kfree) = memdup_user_nul(buf, len);
	struct lcdsim_model *model = file_inode(file)->i_private;
	u64 now;
	int ret;

	if (IS_ERR(text))
		return PTR_ERR(no_free_ptr(text));

	guard(raw_spinlock_irqsave)(&lcdsim_lock);
	now = ktime_get_ns();
	if (model->kind->before_set)
		model->kind->before_set(model, now);
	ret = lcdsim_fields_parse(model, strim(text), false);
	if (model->kind->after_set)
		model->kind->after_set(model, now);
	lcdsim_lines_settle(now);
	return ret ?: len;
}
DEFINE_SHOW_STORE_ATTRIBUTE(fields);

static int memories_show(struct seq_file *seq, void *unused)
{
	guard(raw_spinlock_irqsave)(&lcdsim_lock);
	lcdsim_fields_show(seq->private, seq, true);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(memories);

static int violations_show(struct seq_file *seq, void *unused)
{
	struct lcdsim_model *model = seq->private;

	guard(raw_spinlock_irqsave)(&lcdsim_lock);
	for (int i = 0; i < min(model->violations, LCDSIM_MESSAGES); i++)
		seq_printf(seq, "%s\n", model->messages[i]);
	if (model->violations > LCDSIM_MESSAGES)
		seq_printf(seq, "and %d more\n", model->violations - LCDSIM_MESSAGES);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(violations);

static struct lcdsim_model *find_model(const char *name)
{
	struct lcdsim_model *model;

	list_for_each_entry(model, &models, node)
		if (!strcmp(model->name, name))
			return model;
	return NULL;
}

static int attach(const struct lcdsim_kind *kind, const char *name, char *settings)
{
	struct lcdsim_model *model __free(kvfree) = kvzalloc(kind->size, GFP_KERNEL);
	int ret;

	if (!model)
		return -ENOMEM;
	if (!name || strscpy(model->name, name) <= 0 || find_model(name))
		return lcdsim_refuse("the name is missing, too long or taken");

	model->kind = kind;
	model->strobe_line = LCDSIM_NO_LINE;
	lcdsim_fields_init(model);
	ret = lcdsim_fields_parse(model, settings, true);
	if (ret)
		return ret;

	model->dir = debugfs_create_dir(name, models_dir);
	if (IS_ERR(model->dir))
		return lcdsim_refuse("%s cannot be the name of a folder", name);

	ret = kind->attach(model);
	if (ret) {
		debugfs_remove(model->dir);
		return ret;
	}

	debugfs_create_file("fields", 0600, model->dir, model, &fields_fops);
	debugfs_create_file("memories", 0400, model->dir, model, &memories_fops);
	debugfs_create_file("violations", 0400, model->dir, model, &violations_fops);

	guard(raw_spinlock_irqsave)(&lcdsim_lock);
	list_add_tail(&no_free_ptr(model)->node, &models);
	return 0;
}

static int attach_show(struct seq_file *seq, void *unused)
{
	struct lcdsim_model *model;

	guard(mutex)(&models_mutex);
	list_for_each_entry(model, &models, node)
		seq_printf(seq, "%s %s\n", model->kind->name, model->name);
	return 0;
}

/* "KIND NAME FIELD=VALUE..." */
static ssize_t attach_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	char *request __free(kfree) = memdup_user_nul(buf, len);
	char *rest, *kind, *name;

	if (IS_ERR(request))
		return PTR_ERR(no_free_ptr(request));

	rest = strim(request);
	kind = strsep(&rest, " ");
	name = strsep(&rest, " ");

	guard(mutex)(&models_mutex);
	for (int i = 0; kinds[i]; i++)
		if (!strcmp(kinds[i]->name, kind))
			return attach(kinds[i], name, rest) ?: len;
	return lcdsim_refuse("there is no model of a %s", kind);
}
DEFINE_SHOW_STORE_ATTRIBUTE(attach);

static ssize_t detach_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	char *name __free(kfree) = memdup_user_nul(buf, len);
	struct lcdsim_model *model;

	if (IS_ERR(name))
		return PTR_ERR(no_free_ptr(name));

	guard(mutex)(&models_mutex);
	model = find_model(strim(name));
	if (!model)
		return lcdsim_refuse("no model has that name");

	debugfs_remove(model->dir);
	scoped_guard(raw_spinlock_irqsave, &lcdsim_lock)
		list_del(&model->node);
	model->kind->detach(model);
	kvfree(model);
	return len;
}

static const struct file_operations detach_fops = { .owner = THIS_MODULE, .write = detach_write };

static int error_show(struct seq_file *seq, void *unused)
{
	seq_printf(seq, "%s\n", lcdsim_refusal);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(error);

void lcdsim_models_init(const struct lcdsim_kind *const *all_kinds)
{
	kinds = all_kinds;
	models_dir = debugfs_create_dir("models", lcdsim_debugfs);
	debugfs_create_file("attach", 0600, lcdsim_debugfs, NULL, &attach_fops);
	debugfs_create_file("detach", 0200, lcdsim_debugfs, NULL, &detach_fops);
	debugfs_create_file("error", 0400, lcdsim_debugfs, NULL, &error_fops);
}
