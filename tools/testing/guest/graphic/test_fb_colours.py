# SPDX-License-Identifier: GPL-2.0
"""The palette at 8 bpp, and the console's colours."""

import os

import pytest
from PIL import Image

from graphic import Framebuffer, connect, noise

RAMP = [(gray,) * 3 for gray in range(256)]


def test_palette():
    lcd = connect("st7571", bpp=8)
    values = noise((128, 128), 4).point(lambda gray: 100 + gray // 85)
    with lcd.open() as fb:
        assert fb.palette == RAMP
        fb.show(values)
        # White, red, black and green
        colours = [(255, 255, 255), (255, 0, 0), (0, 0, 0), (0, 255, 0)]
        fb.set_palette(colours, start=100)
        lcd.chip.wait_quiet()
        assert lcd.glass == values.point([0] * 100 + [255, 85, 0, 170] + [0] * 152)

        fb.set_var(yres_virtual=256)
        assert fb.palette == RAMP[:100] + colours + RAMP[104:]

        fb.set_depth(16)
        fb.set_depth(8)
        fb.show(values)
        assert fb.palette == RAMP and lcd.glass == Image.new("L", values.size, 85)


def test_the_console_takes_its_palette_along():
    lcd = connect("st7567", bpp=8)
    with lcd.open() as fb:
        fb.take_console()
        assert fb.palette[15] == (255, 255, 255)
        with Framebuffer("/dev/fb0") as hdmi:
            hdmi.take_console()
        assert fb.palette == RAMP


@pytest.mark.parametrize("chip, parameters", [
    ("st7571", {}), ("st7571", {"bpp": 8, "dither": True}), ("st7567", {"bpp": 16, "dither": True}),
    ("st7567", {"bpp": 1})], ids=str)
def test_console_is_legible_in_every_pair_of_colours(chip, parameters):
    """A half block shows ink and ground. The rest of its line is erased to that ground."""
    lcd = connect(chip, **parameters)
    inks = [*range(30, 38), *range(90, 98)]
    grounds = set()
    with lcd.open() as fb, open("/dev/tty1", "wb", buffering=0) as tty:
        fb.take_console()
        height = lcd.glass.height // os.get_terminal_size(tty.fileno()).lines
        # A blinking character has a bright ground.
        for ground in (f"{bright};{colour}" for bright in (25, 5) for colour in range(40, 48)):
            cells = "".join(f"\x1b[{ink}m\N{UPPER HALF BLOCK}" for ink in inks)
            tty.write(f"\x1b[?25l\x1b[0;{ground}m\x1b[2J\x1b[H{cells}\x1b[0m".encode())
            fb.sync()
            glass = lcd.glass
            (_, shade), = glass.crop((0, height - 2, 128, glass.height)).getcolors()
            (_, ink), = glass.crop((0, 0, 128, 2)).getcolors()
            assert abs(ink - shade) >= 170, ground
            grounds.add(shade)
    assert len(grounds) == (1 if parameters.get("bpp") == 1 else lcd.levels)
