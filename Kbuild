# SPDX-License-Identifier: GPL-2.0
#
# What gets built. A part is left out, with a message, if the kernel lacks one of
# its options. dkms.conf reads the table too.

# Older kernels have another name for this option.
CONFIG_FB_SYSMEM_FOPS ?= $(CONFIG_FB_SYS_FOPS)

fbdev	:= GPIOLIB FB FB_SYS_COPYAREA FB_SYS_FILLRECT FB_SYSMEM_FOPS
panel	:= GPIOLIB OF REGULATOR BACKLIGHT_CLASS_DEVICE DRM DRM_PANEL DRM_KMS_HELPER VIDEOMODE_HELPERS

define lcdkit-table
$(call module,	lcdkit-core,		GPIOLIB,		core/* bus/bus bus/parallel)
$(call part,	SPI, lcdkit-core,	SPI_MASTER,		bus/spi)
$(call part,	I2C, lcdkit-core,	I2C,			bus/i2c bus/expander*)
$(call module,	lcdkit-text,		GPIOLIB,		text/* front/charlcd/file front/charlcd/node)
$(call module,	st7066u-charlcd,	GPIOLIB CHARLCD,	front/charlcd/devlcd front/charlcd/quirks)
$(call module,	lcdkit-fb,		$(fbdev),		matrix/* front/fbdev/*)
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
probe-flags = $(NOSTDINC_FLAGS) $(LINUXINCLUDE) $(KBUILD_CPPFLAGS) $(KBUILD_CFLAGS) \
	-include $(srctree)/include/linux/compiler_types.h -DMODULE -DKBUILD_MODNAME=\"probe\" \
	-Wno-error -Werror=implicit-function-declaration -Werror=incompatible-pointer-types \
	-fsyntax-only

quiet_cmd_probe = PROBE   $@
      cmd_probe = : $(KERNELRELEASE) $(CURDIR); { for probe in $(probes); do \
	if $(CC) $(probe-flags) $$probe 2>/dev/null; then \
		echo "$(pound)define LCDKIT_HAVE_$$(basename $$probe .c | tr a-z A-Z)"; \
	fi; done; echo '$(pound)define LCDKIT_LEFT_OUT \
	$(foreach name,$(left-out),MODULE_INFO(left_out, "$(name): $(lacks.$(name))");)'; } >$@

$(obj)/lcdkit-features.h: $(probes) $(objtree)/include/generated/autoconf.h FORCE
	$(call if_changed,probe)

targets += lcdkit-features.h
$(addprefix $(obj)/,kunit $(foreach name,$(obj-m:.o=),$($(name)-y))): $(obj)/lcdkit-features.h
