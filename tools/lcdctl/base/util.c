// SPDX-License-Identifier: GPL-2.0
/* Errors, memory and the small files of sysfs. */

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/util.h"

static void *allocated(void *memory)
{
	if (!memory)
		die("out of memory");
	return memory;
}

void *zalloc(size_t count, size_t size)
{
	return allocated(calloc(count, size));
}

void *grow_array(void *array, size_t *count, size_t size)
{
	char *elements;

	memcpy(&elements, array, sizeof(elements));
	elements = allocated(reallocarray(elements, *count + 1, size));
	memcpy(array, &elements, sizeof(elements));

	return memset(elements + (*count)++ * size, 0, size);
}

char *format(const char *fmt, ...)
{
	va_list args;
	char *text;

	va_start(args, fmt);
	if (vasprintf(&text, fmt, args) < 0)
		text = NULL;
	va_end(args);

	return allocated(text);
}

/* The whole file with a NUL after it, or NULL with errno set. */
char *read_file(const char *dir, const char *name, size_t *size)
{
	int fd = open(format("%s/%s", dir, name), O_RDONLY);
	size_t room = 0;
	char *data = NULL;
	ssize_t length;

	if (fd < 0)
		return NULL;

	*size = 0;
	do {
		if (*size == room) {
			room = 2 * room + 256;
			data = allocated(realloc(data, room));
		}
		length = read(fd, data + *size, room - *size);
		*size += MAX(length, 0);
	} while (length > 0);
	data[*size] = '\0';
	close(fd);

	return length ? NULL : data;
}

/* A text file without its last newline, or NULL with errno set. */
char *read_attr(const char *dir, const char *name)
{
	size_t size;
	char *text = read_file(dir, name, &size);

	if (text && size && text[size - 1] == '\n')
		text[size - 1] = '\0';
	return text;
}

/* The number in a file, or -1 if the file cannot be read. */
long read_number(const char *dir, const char *name)
{
	const char *text = read_attr(dir, name);

	return text ? atol(text) : -1;
}

void write_attr(const char *dir, const char *name, const char *value)
{
	const char *path = format("%s/%s", dir, name);
	FILE *file = fopen(path, "w");

	if (!file || fputs(value, file) < 0 || fclose(file))
		die_errno(path);
}

void write_number(const char *dir, const char *name, long value)
{
	write_attr(dir, name, format("%ld\n", value));
}

/* The path with all links followed, or NULL if nothing is there. */
char *resolve(const char *dir, const char *name)
{
	return realpath(format("%s/%s", dir, name), NULL);
}

bool exists(const char *dir, const char *name)
{
	return !access(format("%s/%s", dir, name), F_OK);
}

/* The paths that match a shell pattern, sorted, with NULL after the last. */
char **find_paths(const char *dir, const char *pattern)
{
	glob_t found;

	if (glob(format("%s/%s", dir, pattern), GLOB_BRACE, NULL, &found))
		return zalloc(1, sizeof(char *));
	return found.gl_pathv;
}

void die_errno(const char *path)
{
	if (errno == EACCES)
		die("%s: %s (use sudo, or join the group that owns it)", path, strerror(errno));
	err(EXIT_FAILURE, "%s", path);
}

/* Equal strings; a missing one equals nothing. */
bool same(const char *a, const char *b)
{
	return a && b && !strcmp(a, b);
}

/* What follows @prefix, or NULL if @text does not start with it. */
const char *skip_prefix(const char *text, const char *prefix)
{
	size_t length = strlen(prefix);

	return strncmp(text, prefix, length) ? NULL : text + length;
}

/* A copy of @text with @to for every @from. */
char *replace(const char *text, char from, char to)
{
	char *copy = format("%s", text);

	for (char *at = copy; (at = strchr(at, from));)
		*at++ = to;

	return copy;
}

/* Decimal, or hexadecimal after 0x. A leading zero does not mean octal. */
long parse_number(const char *text, long min, long max, const char *what)
{
	char *end;
	long value = strtol(text, &end, strncasecmp(text, "0x", 2) ? 10 : 16);

	if (!isdigit((unsigned char)*text) || *end || value < min || value > max)
		die_usage("%s must be a number from %ld to %ld, not '%s'", what, min, max, text);
	return value;
}
