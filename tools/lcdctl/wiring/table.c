// SPDX-License-Identifier: GPL-2.0
/* A circuit as a table, and as JSON. */

#include <stdio.h>
#include <string.h>

#include "base/json.h"
#include "base/util.h"
#include "wiring/circuit.h"
#include "wiring/holder.h"

#define OPEN	"leave open"

static void print_row(const int *widths, const char *header, const char *from, const char *pins,
		      const char *signal, const char *through)
{
	printf("%6s  %-*s  %*s  ", header, widths[0], from, widths[1], pins);
	if (through)
		printf("%-*s  %s\n", widths[2], signal, through);
	else
		puts(signal);
}

void circuit_print(const struct circuit *circuit)
{
	int widths[] = { strlen("FROM"), strlen("PIN"), strlen("SIGNAL") };

	for_each_link(link, circuit) {
		widths[0] = MAX(widths[0], (int)strlen(link->from ?: OPEN));
		widths[1] = MAX(widths[1], (int)strlen(link->pins ?: ""));
		widths[2] = MAX(widths[2], (int)strlen(link->signal));
	}

	puts(circuit->title);
	for_each_link(link, circuit) {
		if (link_starts_part(circuit, link)) {
			printf("\n%s\n", link->part);
			print_row(widths, "HEADER", "FROM", "PIN", "SIGNAL", "THROUGH");
		}
		print_row(widths, link_header_pin(link) ? format("%u", link_header_pin(link)) : "-",
			  link->from ?: OPEN, link->pins ?: "-", link->signal, link_through(link));
	}
	printf("\n%s", circuit->notes);
}

/* The members of an object that the caller opens. */
void circuit_print_json(const struct circuit *circuit)
{
	json_string("name", circuit->title);
	json_string("module", circuit->module);

	json_open("links", '[');
	for_each_link(link, circuit) {
		const char *holder;

		json_open(NULL, '{');
		json_string("part", link->part);
		json_string("pins", link->pins);
		json_string("signal", link->signal);
		json_string("from", link->from);
		if (link_header_pin(link))
			json_number("header", link_header_pin(link));
		json_string("through", link_through(link));
		if (link->wire && link->wire->gpio.controller && !wire_holder(link->wire, &holder))
			json_string("held_by", holder);
		json_close('}');
	}
	json_close(']');
	json_string("notes", circuit->notes);
}
