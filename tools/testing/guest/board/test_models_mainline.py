# SPDX-License-Identifier: GPL-2.0
"""The models show the right picture under drivers that have run on real glass."""

import random
import time
from pathlib import Path

import pytest

from lcdsim import board, chips, mainline

FOUR_BIT = chips.Parallel(data=(6, 13, 19, 26), rs=20, enable=21)
EIGHT_BIT = chips.Parallel(data=range(64, 72), rs=72, enable=73, rw=74)


def needs(module):
    return pytest.mark.skipif(not mainline.has(module), reason=f"this kernel has no {module}")


@pytest.mark.parametrize("wiring", [FOUR_BIT, EIGHT_BIT, chips.Backpack()],
                         ids=["4-bit", "8-bit", "backpack"])
def test_hd44780(wiring):
    lcd = chips.St7066u(wiring)
    board.set_i2c_speed(400_000)
    mainline.hd44780(lcd)
    Path("/dev/lcd").write_bytes(b"\fHello,\nglass \x01\x1b[LG1040e1f0404040400;"
                                 b"\x1b[Lx9y1;\x1b[LC\x1b[LB")

    assert lcd.glass.rows == (b"Hello,          ", b"glass \x01         ")
    assert lcd.glass.glyphs == {(1, 6): bytes([4, 14, 31, 4, 4, 4, 4, 0])}
    assert lcd.glass.cursor == chips.Cursor(row=1, col=9, underline=True, blink=True)


def test_hd44780_shift_and_backlight():
    lcd = chips.St7066u(FOUR_BIT, backlight=12, backlight_active_low=True)
    mainline.hd44780(lcd)
    time.sleep(5)  # charlcd starts with a flash of the backlight
    Path("/dev/lcd").write_text("\f\x1b[L+abc\ndef\x1b[LL")
    assert (lcd.glass.text, lcd.backlight) == (["bc".ljust(16), "ef".ljust(16)], True)

    Path("/dev/lcd").write_text("\x1b[LR\x1b[LR\x1b[L-")
    assert (lcd.glass.text, lcd.backlight) == ([" abc".ljust(16), " def".ljust(16)], False)


def test_hd44780_four_rows():
    lcd = chips.St7066u(FOUR_BIT, 20, 4)
    mainline.hd44780(lcd)
    rows = [letter * 19 + str(row) for row, letter in enumerate("abcd")]
    Path("/dev/lcd").write_text("\f" + "\n".join(rows))
    assert lcd.glass.text == rows


def show_noise(lit, shades):
    """Mainline's drivers take white for a driven dot, so the glass shows the negative."""
    width, height = lit.chip.glass.size
    picture = bytes(random.Random(1).choices(shades, k=width * height))
    pixels = bytearray(4 * len(picture))
    pixels[0::4] = pixels[1::4] = pixels[2::4] = picture
    lit.device.write_bytes(pixels)
    lit.chip.wait_quiet()
    assert lit.chip.glass.luminance == picture.translate(bytes(range(255, -1, -1)))


@needs("st7920")
def test_st7920():
    show_noise(mainline.st7920(), (0, 255))


@needs("st7571-i2c")
def test_st7571_gray():
    lit = mainline.st7571()
    show_noise(lit, (0, 85, 170, 255))
    assert (lit.chip.bias, lit.chip["duty"]) == (9, 128)


@needs("st7571-i2c")
def test_st7571_black_and_white():
    show_noise(mainline.st7571(gray=False, height=96), (0, 255))
