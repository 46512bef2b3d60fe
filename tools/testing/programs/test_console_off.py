# SPDX-License-Identifier: GPL-2.0
# cmdline: initcall_blacklist=simplefb_driver_init fbcon=map:9
"""Keeping the console off the LCD of a Pi without HDMI."""

import pytest

import console
from graphic import CHIPS, connect


@pytest.mark.parametrize("chip", CHIPS)
def test_console_stays_away(chip):
    lcd = connect(chip)
    assert lcd.node.name == "fb0"
    assert not console.is_on(lcd)
    assert lcd.chip.glass.on and lcd.chip.glass.blank
