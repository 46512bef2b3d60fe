/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TFT0163_QUIRKS_H
#define TFT0163_QUIRKS_H

#include <linux/platform_device.h>

#include <drm/drm_panel.h>

extern const struct dev_pm_ops tft0163_quirks_pm_ops;

int devm_tft0163_quirks_add(struct drm_panel *panel);
void tft0163_quirks_shutdown(struct platform_device *pdev);
void tft0163_quirks_unregister(struct platform_driver *driver);

#endif /* TFT0163_QUIRKS_H */
