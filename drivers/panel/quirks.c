// SPDX-License-Identifier: GPL-2.0
/*
 * What a panel driver should not have to do
 *
 * 1. Outlive its device. A host goes on calling a panel whose driver has been
 *    unbound or unloaded, and its connector is in memory that drm_panel.dev
 *    manages. So hosts get a stand-in, on a device of its own, which passes
 *    calls on while the real panel is bound. This can become drm_panel_add()
 *    once DRM unbinds a host before its panel, or lets a panel be unplugged.
 *
 * 2. Commit on the host. Video must stop between the backlight and VCC, and only
 *    the host can stop it. But no host hears that a panel is going or has failed
 *    to power up, and the Pi 5's neither suspend nor shut their panel down. So
 *    we blank our output as a client would. This can go once hosts do all that.
 */

#include <linux/module.h>
#include <linux/slab.h>

#include <drm/drm_atomic.h>
#include <drm/drm_drv.h>
#include <drm/drm_managed.h>
#include <drm/drm_probe_helper.h>

#include "core/compat.h"
#include "quirks.h"

struct stand_in {
	struct drm_panel panel;
	struct list_head node;		/* in stand_ins */

	/* Calls share the lock, so that a probe for modes never waits for a power sequence. */
	struct rw_semaphore real_lock;
	struct drm_panel *real;		/* NULL while unbound */

	spinlock_t host_lock;		/* for the next two */
	struct drm_device *host;	/* holds no reference, and is cleared on release */
	u32 connector_id;

	enum drm_connector_force force;	/* the connector's own, while we force it off */
	bool paused;			/* the output was on until host_pause() */
	struct work_struct stop_work;
};

#define to_stand_in(p) container_of(p, struct stand_in, panel)

static LIST_HEAD(stand_ins);
static DEFINE_MUTEX(stand_ins_lock);

/* Calls @op if the host is still there, and keeps it there meanwhile. */
static int host_call(struct stand_in *si,
		     int (*op)(struct stand_in *si, struct drm_connector *connector, bool on),
		     bool on)
{
	struct drm_connector *connector;
	struct drm_device *drm;
	int idx, ret = 0;
	u32 id;

	scoped_guard(spinlock, &si->host_lock) {
		drm = si->host;
		id = si->connector_id;
		if (!drm || !kref_get_unless_zero(&drm->ref))
			return 0;
	}

	if (drm->registered && drm_drv_uses_atomic_modeset(drm) && drm_dev_enter(drm, &idx)) {
		connector = drm_connector_lookup(drm, NULL, id);
		if (connector) {
			ret = op(si, connector, on);
			drm_connector_put(connector);
		}
		drm_dev_exit(idx);
	}
	drm_dev_put(drm);

	return ret;
}

/* Returns 1 if that changed anything, 0 if not, or an error. */
static int commit_active(struct drm_crtc *crtc, struct drm_modeset_acquire_ctx *ctx, bool active)
{
	struct drm_crtc_state *crtc_state;
	struct lcdkit_drm_commit *commit;
	int ret;

	if (!crtc || crtc->state->active == active)
		return 0;

	commit = drm_atomic_commit_alloc(crtc->dev);
	if (!commit)
		return -ENOMEM;
	commit->acquire_ctx = ctx;

	crtc_state = drm_atomic_get_crtc_state(commit, crtc);
	ret = PTR_ERR_OR_ZERO(crtc_state);
	if (!ret) {
		crtc_state->active = active;
		ret = drm_atomic_commit(commit);
	}
	drm_atomic_commit_put(commit);

	return ret ?: 1;
}

static int set_active(struct stand_in *si, struct drm_connector *connector, bool on)
{
	struct drm_modeset_acquire_ctx ctx;
	int ret;

	DRM_MODESET_LOCK_ALL_BEGIN(connector->dev, ctx, 0, ret);
	ret = commit_active(connector->state->crtc, &ctx, on);
	DRM_MODESET_LOCK_ALL_END(connector->dev, ctx, ret);

	return ret;
}

/* Tells clients that the panel has gone or come back, as a monitor does. */
static int set_connected(struct stand_in *si, struct drm_connector *connector, bool on)
{
	struct drm_mode_config *config = &connector->dev->mode_config;

	scoped_guard(mutex, &config->mutex) {
		if (!on)
			si->force = connector->force;
		connector->force = on ? si->force : DRM_FORCE_OFF;
		connector->funcs->fill_modes(connector, config->max_width, config->max_height);
	}
	drm_kms_helper_hotplug_event(connector->dev);

	return 0;
}

static void host_stop(struct work_struct *work)
{
	host_call(container_of(work, struct stand_in, stop_work), set_active, false);
}

static int host_pause(struct device *dev)
{
	struct stand_in *si = dev_get_drvdata(dev);
	int ret;

	flush_work(&si->stop_work);
	ret = host_call(si, set_active, false);
	si->paused = ret > 0;

	return min(ret, 0);
}

static int host_unpause(struct device *dev)
{
	struct stand_in *si = dev_get_drvdata(dev);
	int ret;

	flush_work(&si->stop_work);
	ret = si->paused ? host_call(si, set_active, true) : 0;
	si->paused = false;

	return min(ret, 0);
}

DEFINE_SIMPLE_DEV_PM_OPS(tft0163_quirks_pm_ops, host_pause, host_unpause);

static void host_released(struct drm_device *drm, void *data)
{
	struct stand_in *si = data;

	scoped_guard(spinlock, &si->host_lock) {
		if (si->host == drm)
			si->host = NULL;
	}
	module_put(THIS_MODULE);
}

/* This is the only call in which a panel learns who its host is. */
static int stand_in_get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	struct stand_in *si = to_stand_in(panel);

	/* The host points into this module until it is released. */
	if (READ_ONCE(si->host) != connector->dev) {
		if (drmm_add_action(connector->dev, host_released, si))
			return -ENOMEM;
		__module_get(THIS_MODULE);
	}

	scoped_guard(spinlock, &si->host_lock) {
		si->host = connector->dev;
		si->connector_id = connector->base.id;
	}

	guard(rwsem_read)(&si->real_lock);
	if (!si->real)
		return 0;

	/*
	 * Suspend and shut down while the host still works. The link goes with
	 * either device, and is refused only if the host depends on the panel.
	 */
	device_link_add(si->real->dev, connector->dev->dev, DL_FLAG_STATELESS);

	return si->real->funcs->get_modes(si->real, connector);
}

static int stand_in_prepare(struct drm_panel *panel)
{
	struct stand_in *si = to_stand_in(panel);
	int ret;

	guard(rwsem_read)(&si->real_lock);
	ret = si->real ? si->real->funcs->prepare(si->real) : -ENODEV;
	/* The host ignores a failure. Blank its output once this commit is over. */
	if (ret)
		schedule_work(&si->stop_work);

	return ret;
}

static int stand_in_enable(struct drm_panel *panel)
{
	struct stand_in *si = to_stand_in(panel);

	guard(rwsem_read)(&si->real_lock);
	return si->real ? si->real->funcs->enable(si->real) : -ENODEV;
}

static int stand_in_disable(struct drm_panel *panel)
{
	struct stand_in *si = to_stand_in(panel);

	guard(rwsem_read)(&si->real_lock);
	return si->real ? si->real->funcs->disable(si->real) : 0;
}

static int stand_in_unprepare(struct drm_panel *panel)
{
	struct stand_in *si = to_stand_in(panel);

	guard(rwsem_read)(&si->real_lock);
	return si->real ? si->real->funcs->unprepare(si->real) : 0;
}

static enum drm_panel_orientation stand_in_get_orientation(struct drm_panel *panel)
{
	struct stand_in *si = to_stand_in(panel);

	guard(rwsem_read)(&si->real_lock);
	return si->real ? si->real->funcs->get_orientation(si->real) :
			  DRM_MODE_PANEL_ORIENTATION_UNKNOWN;
}

static int stand_in_get_timings(struct drm_panel *panel, unsigned int num_timings,
				struct display_timing *timings)
{
	struct stand_in *si = to_stand_in(panel);

	guard(rwsem_read)(&si->real_lock);
	return si->real ? si->real->funcs->get_timings(si->real, num_timings, timings) : 0;
}

static const struct drm_panel_funcs stand_in_funcs = {
	.prepare = stand_in_prepare,
	.enable = stand_in_enable,
	.disable = stand_in_disable,
	.unprepare = stand_in_unprepare,
	.get_modes = stand_in_get_modes,
	.get_orientation = stand_in_get_orientation,
	.get_timings = stand_in_get_timings,
};

static void stand_in_release(struct device *dev)
{
	kfree(dev);
}

/* Finds the stand-in that a device of this name had before, or makes one. */
static struct stand_in *stand_in_get(const char *name)
{
	struct stand_in *si;
	struct device *dev;

	guard(mutex)(&stand_ins_lock);

	list_for_each_entry(si, &stand_ins, node)
		if (!strcmp(dev_name(si->panel.dev), name))
			return si;

	dev = kzalloc(sizeof(*dev), GFP_KERNEL);
	if (!dev)
		return NULL;

	device_initialize(dev);
	dev->release = stand_in_release;

	si = devm_drm_panel_alloc(dev, struct stand_in, panel, &stand_in_funcs,
				  DRM_MODE_CONNECTOR_LVDS);
	if (IS_ERR(si) || dev_set_name(dev, "%s", name)) {
		put_device(dev);
		return NULL;
	}

	init_rwsem(&si->real_lock);
	spin_lock_init(&si->host_lock);
	INIT_WORK(&si->stop_work, host_stop);
	list_add(&si->node, &stand_ins);

	return si;
}

/* Switches the real panel off in sequence, and lets go of it. */
static void stand_in_detach(void *data)
{
	struct stand_in *si = data;
	struct drm_panel *real = si->real;

	if (!real)
		return;

	drm_panel_remove(&si->panel);
	si->panel.dev->of_node = NULL;

	if (host_pause(real->dev))
		dev_warn(real->dev, "cannot stop the video before the power\n");

	/* In case that failed, or a client has started the output again */
	scoped_guard(rwsem_write, &si->real_lock) {
		real->funcs->disable(real);
		real->funcs->unprepare(real);
		si->real = NULL;
	}

	host_call(si, set_connected, false);
}

/* Takes the place of drm_panel_add(), and uses the device's driver data. */
int devm_tft0163_quirks_add(struct drm_panel *panel)
{
	struct stand_in *si = stand_in_get(dev_name(panel->dev));

	if (!si || devm_add_action(panel->dev, stand_in_detach, si))
		return -ENOMEM;

	dev_set_drvdata(panel->dev, si);
	scoped_guard(rwsem_write, &si->real_lock)
		si->real = panel;

	si->panel.connector_type = panel->connector_type;
	si->panel.dev->of_node = panel->dev->of_node;
	drm_panel_add(&si->panel);

	/* If a host has waited since an unbind, its picture comes back. */
	if (host_unpause(panel->dev))
		dev_warn(panel->dev, "cannot restart the video\n");

	return host_call(si, set_connected, true);
}

void tft0163_quirks_shutdown(struct platform_device *pdev)
{
	stand_in_detach(platform_get_drvdata(pdev));
}

/* Takes the place of platform_driver_unregister(). */
void tft0163_quirks_unregister(struct platform_driver *driver)
{
	struct stand_in *si, *next;

	platform_driver_unregister(driver);

	list_for_each_entry_safe(si, next, &stand_ins, node) {
		cancel_work_sync(&si->stop_work);
		put_device(si->panel.dev);
	}
}
