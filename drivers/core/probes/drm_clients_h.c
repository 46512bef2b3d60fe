// SPDX-License-Identifier: GPL-2.0
#include <drm/clients/drm_client_setup.h>
