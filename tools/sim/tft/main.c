// SPDX-License-Identifier: GPL-2.0
/*
 * The files through which lcdsim/tft.py wires the panel up
 */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include <drm/drm_panel.h>

#include <video/display_timing.h>

#include "tft.h"

static struct dentry *folder;

/* Nothing, to detach; or the five lines, two masks, and the bridge's bus and address. */
static ssize_t wiring_write(struct file *file, const char __user *user, size_t len, loff_t *pos)
{
	int lines[TFT_PINS], bus, bridge, fields, ret;
	u32 tied_high, inverted;
	char *text;

	text = memdup_user_nul(user, len);
	if (IS_ERR(text))
		return PTR_ERR(text);
	fields = sscanf(text, "%d %d %d %d %d %u %u %d %d", &lines[0], &lines[1], &lines[2],
			&lines[3], &lines[4], &tied_high, &inverted, &bus, &bridge);
	kfree(text);

	tft_pins_detach();
	tft_bridge_detach();
	scoped_guard(raw_spinlock_irqsave, &lcdsim_lock)
		tft_traced.size = 0;
	if (fields != 9)
		return fields > 0 ? -EINVAL : len;

	ret = bridge < 0 ? 0 : tft_bridge_attach(bus, bridge);

	return ret ?: tft_pins_attach(lines, tied_high, inverted) ?: len;
}

static const struct file_operations wiring_fops = {
	.owner = THIS_MODULE,
	.write = wiring_write,
};

/*
 * The panel's ranges, as a host that picks its own timing asks for them: struct
 * display_timing as it is. On kernels that count references to panels, this keeps one.
 */
static ssize_t timings_read(struct file *file, char __user *user, size_t len, loff_t *pos)
{
	struct device_node *node = of_find_compatible_node(NULL, NULL, "gtk,tft-0163");
	struct drm_panel *panel = of_drm_find_panel(node);
	struct display_timing timing;

	of_node_put(node);
	if (IS_ERR(panel) || panel->funcs->get_timings(panel, 0, NULL) != 1)
		return -ENODEV;
	panel->funcs->get_timings(panel, 1, &timing);

	return simple_read_from_buffer(user, len, pos, &timing, sizeof(timing));
}

static const struct file_operations timings_fops = {
	.owner = THIS_MODULE,
	.read = timings_read,
};

static struct platform_driver *const drivers[] = {
	&tft_supply_driver,
	&tft_video_driver,
	&tft_dsi_driver,
};

static int __init tft_init(void)
{
	int ret;

	tft_traced.data = vmalloc(TFT_TRACE_SIZE);
	if (!tft_traced.data)
		return -ENOMEM;

	ret = platform_register_drivers(drivers, ARRAY_SIZE(drivers));
	if (ret) {
		vfree(tft_traced.data);
		return ret;
	}

	folder = debugfs_create_dir("lcdsim-tft", NULL);
	debugfs_create_file("wiring", 0200, folder, NULL, &wiring_fops);
	debugfs_create_file("frame", 0400, folder, NULL, &tft_frame_fops);
	debugfs_create_file("timings", 0400, folder, NULL, &timings_fops);
	debugfs_create_blob("trace", 0400, folder, &tft_traced);
	debugfs_create_u32("pi", 0600, folder, &tft_pi);
	debugfs_create_bool("console", 0600, folder, &tft_console);
	debugfs_create_u32("supply-failures", 0600, folder, &tft_supply_failures);
	tft_pins_debugfs(folder);

	return 0;
}
module_init(tft_init);

static void __exit tft_exit(void)
{
	debugfs_remove(folder);
	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
	tft_pins_detach();
	tft_bridge_detach();
	vfree(tft_traced.data);
}
module_exit(tft_exit);

MODULE_AUTHOR("The lcdkit maintainers");
MODULE_DESCRIPTION("Virtual video outputs, SN65DSI83 and TFT-0163");
MODULE_LICENSE("GPL");
