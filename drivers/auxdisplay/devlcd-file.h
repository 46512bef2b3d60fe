/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_DEVLCD_FILE_H
#define ST7066U_DEVLCD_FILE_H

struct device;

void devlcd_file_attach(const struct device *sibling);
void devlcd_file_detach(void);

#endif
