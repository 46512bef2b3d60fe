# SPDX-License-Identifier: GPL-2.0
#
# What gets built. A part is left out, with a message, if the kernel lacks one of
# its options. dkms.conf reads the table too.

# Older kernels have another name for this option.
CONFIG_FB_SYSMEM_FOPS ?= $(CONFIG_FB_SYS_FOPS)

fbdev	:= GPIOLIB FB FB_SYS_COPYAREA FB_SYS_FILLRECT FB_SYSMEM_FOPS
drm	:= $(fbdev) DRM DRM_KMS_HELPER DRM_GEM_SHMEM_HELPER
panel	:= GPIOLIB OF REGULATOR BACKLIGHT_CLASS_DEVICE DRM DRM_PANEL DRM_KMS_HELPER VIDEOMODE_HELPERS

define lcdkit-table
$(call module,	lcdkit-core,		GPIOLIB,		core/* bus/bus bus/parallel)
$(call part,	SPI, lcdkit-core,	SPI_MASTER,		bus/spi)
$(call part,	I2C, lcdkit-core,	I2C,			bus/i2c bus/expander*)
$(call module,	lcdkit-text,		GPIOLIB,		text/* front/charlcd/file front/charlcd/node)
$(call module,	st7066u-charlcd,	GPIOLIB CHARLCD,	front/charlcd/devlcd front/charlcd/quirks)
$(call module,	lcdkit-fb,		$(fbdev),		matrix/* front/fbdev/*)
$(call module,	lcdkit-drm,		$(drm),			front/drm/*)
$(call module,	st7066u,		GPIOLIB,		chips/st7066u/*)
$(call module,	lcdkit-keymap,		INPUT OF,		keymap)
$(call module,	st7920fb,		$(fbdev),		chips/st7920/st7920 chips/st7920/ram chips/st7920/wirings)
$(call part,	SPI, st7920fb,		SPI_MASTER,		chips/st7920/serial)
$(call module,	st7571fb,		$(fbdev),		chips/st7571/*)
$(call module,	st7567fb,		$(fbdev) SPI_MASTER,	chips/st7567)
$(call module,	panel-gtk-tft0163,	$(panel),		panel/*)
endef

# $(call part,NAME,MODULE,OPTIONS,SOURCES) adds sources to a module if the kernel has the options.
lacking	= $(strip $(foreach option,$(1),$(if $(CONFIG_$(option)),,CONFIG_$(option))))
objects	= $(patsubst $(src)/%.c,%.o,$(filter-out %.mod.c,$(sort $(wildcard $(1:%=$(src)/drivers/%.c)))))
part	= $(eval $(if $(call lacking,$(3)),lacks.$(strip $(1)) := $(call lacking,$(3)), \
		$(strip $(2))-y += $(call objects,$(4))))
module	= $(call part,$(1),$(1),$(2),$(3))$(eval obj-$(if $(call lacking,$(2)),,m) += $(strip $(1)).o)
$(strip $(lcdkit-table))

left-out := $(sort $(patsubst lacks.%,%,$(filter lacks.%,$(.VARIABLES))))
ifdef need-modorder
$(foreach name,$(left-out),$(info lcdkit: leaving out $(name): this kernel lacks $(lacks.$(name))))
endif

obj-$(CONFIG_LCDKIT_KUNIT_TEST) += kunit/

subdir-ccflags-y := -I$(obj) -I$(src)/drivers

# The compile probes behind drivers/core/compat.h. They run again when they, the
# compiler's flags or the kernel's configuration change.
probes := $(sort $(wildcard $(src)/drivers/core/probes/*.c))
try = $(CC) $(NOSTDINC_FLAGS) $(LINUXINCLUDE) $(KBUILD_CPPFLAGS) $(KBUILD_CFLAGS) -fsyntax-only \
	-include $(srctree)/include/linux/compiler_types.h -DMODULE -DKBUILD_MODNAME=\"probe\"
probe-flags := -Wno-error -Werror=implicit-function-declaration -Werror=incompatible-pointer-types

# The DRM front end is its own probe. Where it fails, its module is empty rather
# than missing, as dkms has to know the list of modules before the build.
drm-front := $(if $(lcdkit-drm-y),$(src)/drivers/front/drm/main.c)
drm-lacks := the DRM interfaces that it is written for
try-drm = $(try) $(subdir-ccflags-y) $(drm-front) 2>/dev/null || { \
	echo 'lcdkit: leaving out lcdkit-drm: this kernel lacks $(drm-lacks)' >&2; \
	echo '$(pound)define LCDKIT_WITHOUT_DRM' >>$@; \
	drm='MODULE_INFO(left_out, "lcdkit-drm: $(drm-lacks)");'; };

quiet_cmd_probe = PROBE   $@
      cmd_probe = : $(KERNELRELEASE) $(CURDIR); for probe in $(probes); do \
	if $(try) $(probe-flags) $$probe 2>/dev/null; then \
		echo "$(pound)define LCDKIT_HAVE_$$(basename $$probe .c | tr a-z A-Z)"; \
	fi; done >$@; drm=; $(if $(drm-front),$(try-drm)) echo '$(pound)define LCDKIT_LEFT_OUT \
	$(foreach name,$(left-out),MODULE_INFO(left_out, "$(name): $(lacks.$(name))");)' "$$drm" >>$@

$(obj)/lcdkit-features.h: $(probes) $(drm-front) $(objtree)/include/generated/autoconf.h FORCE
	$(call if_changed,probe)

targets += lcdkit-features.h
$(addprefix $(obj)/,kunit $(foreach name,$(obj-m:.o=),$($(name)-y))): $(obj)/lcdkit-features.h
