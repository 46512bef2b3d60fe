// SPDX-License-Identifier: GPL-2.0
/* A model's fields as text: "name=value,value name=value". One value stands for all. */
#include <linux/hex.h>
#include <linux/kstrtox.h>
#include <linux/string.h>

#include "model.h"

char lcdsim_refusal[LCDSIM_MESSAGE_SIZE];

int lcdsim_refuse(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(lcdsim_refusal, sizeof(lcdsim_refusal), format, args);
	va_end(args);
	return -EINVAL;
}

/* The @index-th field of all the model's tables, or NULL. */
static const struct lcdsim_field *field_at(const struct lcdsim_model *model, int index)
{
	for (const struct lcdsim_field *const *table = model->kind->fields; *table; table++)
		for (const struct lcdsim_field *field = *table; field->name; field++)
			if (!index--)
				return field;
	return NULL;
}

static void *value_of(struct lcdsim_model *model, const struct lcdsim_field *field, int index)
{
	return (void *)model + field->offset + index * field->stride;
}

void lcdsim_fields_init(struct lcdsim_model *model)
{
	const struct lcdsim_field *field;

	for (int n = 0; (field = field_at(model, n)); n++)
		for (int i = 0; field->min && i < field->count; i++)
			*(int *)value_of(model, field, i) = field->min;
}

static int parse_value(const struct lcdsim_field *field, const char *text, void *value)
{
	int number;

	switch (field->type) {
	case LCDSIM_MEMORY:
		if (strlen(text) != 2 * field->max || hex2bin(value, text, field->max))
			return lcdsim_refuse("%s takes %d bytes", field->name, field->max);
		return 0;
	case LCDSIM_COUNTER:
		if (kstrtou64(text, 10, value))
			return lcdsim_refuse("%s takes a number", field->name);
		return 0;
	default:
		if (kstrtoint(text, 10, &number) || number < field->min || number > field->max)
			return lcdsim_refuse("%s takes %d to %d", field->name,
					     field->min, field->max);
		*(int *)value = number;
		return 0;
	}
}

static int parse_field(struct lcdsim_model *model, char *values, bool attaching)
{
	const char *name = strsep(&values, "="), *text = NULL;
	const struct lcdsim_field *field;
	int ret = 0;

	for (int n = 0; (field = field_at(model, n)); n++)
		if (!strcmp(field->name, name))
			break;
	if (!field || !values)
		return lcdsim_refuse("%s has no field %s", model->kind->name, name);
	if (field->type == LCDSIM_SETTING && !attaching)
		return lcdsim_refuse("%s is fixed once the model is attached", name);

	for (int i = 0; i < field->count && !ret; i++) {
		text = strsep(&values, ",") ?: text;
		ret = parse_value(field, text, value_of(model, field, i));
	}
	if (!ret && values)
		return lcdsim_refuse("%s takes at most %zu values", name, field->count);
	return ret;
}

int lcdsim_fields_parse(struct lcdsim_model *model, char *text, bool attaching)
{
	int ret = 0;

	while (text && !ret)
		ret = parse_field(model, strsep(&text, " "), attaching);
	return ret;
}

static void show_value(struct seq_file *seq, const struct lcdsim_field *field, const void *value)
{
	switch (field->type) {
	case LCDSIM_MEMORY:
		for (int i = 0; i < field->max; i += 64)
			seq_printf(seq, "%*phN", min(field->max - i, 64), value + i);
		break;
	case LCDSIM_COUNTER:
		seq_printf(seq, "%llu", *(const u64 *)value);
		break;
	default:
		seq_printf(seq, "%d", *(const int *)value);
	}
}

void lcdsim_fields_show(struct lcdsim_model *model, struct seq_file *seq, bool memories)
{
	const struct lcdsim_field *field;

	for (int n = 0; (field = field_at(model, n)); n++) {
		bool is_memory = field->type == LCDSIM_MEMORY;

		if (is_memory != memories)
			continue;
		seq_puts(seq, field->name);
		for (int i = 0; i < field->count; i++) {
			seq_putc(seq, i ? ',' : '=');
			show_value(seq, field, value_of(model, field, i));
		}
		seq_putc(seq, '\n');
	}
}
