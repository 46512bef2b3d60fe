/* SPDX-License-Identifier: GPL-2.0 */
/* One JSON value to standard output, on one line. */
#ifndef LCDCTL_JSON_H
#define LCDCTL_JSON_H

#include <stdbool.h>

/* @key is NULL in an array and at the top. A @bracket is '{' or '[', and then '}' or ']'. */
void json_open(const char *key, char bracket);
void json_close(char bracket);
void json_string(const char *key, const char *value);
void json_number(const char *key, double value);
void json_bool(const char *key, bool value);

#endif
