// SPDX-License-Identifier: GPL-2.0
#include <linux/fb.h>

struct fb_info info = { .custom_fb_num = true };
