# SPDX-License-Identifier: GPL-2.0
# cmdline: initcall_blacklist=simplefb_driver_init
"""On a Pi without HDMI the LCD gets the console."""

import pytest

import console
import manual
from graphic import CHIPS, connect


@pytest.mark.parametrize("chip", CHIPS)
def test_console_comes_to_the_lcd_and_can_be_sent_away(chip):
    lcd = connect(chip)
    assert lcd.node.name == "fb0"
    assert console.is_on(lcd)

    manual.run("vtcon1/bind")
    lcd.show(lcd.noise())
    assert not console.is_on(lcd)
