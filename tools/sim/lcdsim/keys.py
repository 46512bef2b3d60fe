# SPDX-License-Identifier: GPL-2.0
"""A finger on the GFC2002P's keys."""

import time

from . import chips

NAMES = ("up", "down", "esc", "enter")
"""What the overlay makes of S1 to S4."""

_HOLD_S = 0.06


def tap(name: str) -> bool:
    """Press a key and let it go. Returns whether there was one."""
    key = NAMES.index(name) + 1
    for model in chips.attached():
        if isinstance(model, chips.Gfc2002pFront):
            for action in model.press, model.release:
                action(key)
                time.sleep(_HOLD_S)
            return True
    return False
