// SPDX-License-Identifier: GPL-2.0
#include <linux/mm.h>

void *function = vm_flags_set;
