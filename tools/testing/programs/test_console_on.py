# SPDX-License-Identifier: GPL-2.0
# cmdline: fbcon=map:1
# userland: console
"""Putting the console on the LCD of a Pi that has HDMI too."""

import subprocess
import time
from pathlib import Path

import pytest

import console
import manual
from graphic import connect
from lcdsim.render import photo, view


def cells_with_ink(lcd):
    """For each 8x8 dots, whether they are not all alike."""
    glass = lcd.glass
    return [len(glass.crop((x, y, x + 8, y + 8)).getcolors()) > 1
            for y in range(0, glass.height, 8) for x in range(0, glass.width, 8)]


@pytest.mark.parametrize("chip, size", [("st7920", (18, 4)), ("st7571", (16, 16)),
                                        ("st7567", (16, 8))])
def test_login_prompt_on_the_lcd(chip, size):
    """This leaves the manual's pictures in /out."""
    lcd = connect(chip, invert=True)
    assert lcd.node.name == "fb1"
    assert console.size() == size

    Path("/etc/issue").write_text("\x1bc\x1b[?25l[  \x1b[32mOK\x1b[m  ] Started\n"
                                  "\x1b[34m\\s\x1b[m \\l\n")
    subprocess.run(["busybox", "hostname", "pi"], check=True)
    with subprocess.Popen(["busybox", "getty", "0", "tty1"]) as getty:
        time.sleep(1)
        lcd.sync()
        text = Path("/dev/vcs1").read_text()
        assert "pi login:" in text
        assert cells_with_ink(lcd) == [character != " " for character in text]
        shown, = view.attached().values()
        picture = photo.window(shown)
        getty.kill()
    picture.quantize(64).save(f"/out/login-{chip}.png", optimize=True)


def test_a_console_with_a_large_font_can_get_a_small_one():
    lcd = connect("st7920")
    assert console.is_on(lcd)
    manual.shell(manual.command("setfont").replace("VGA8", "VGA16"))
    assert console.size() == (18, 2)
    manual.run("setfont")
    Path("/dev/tty1").write_text("\x1b[2J\x1b[4Hsmall")
    lcd.sync()
    assert cells_with_ink(lcd) == [False] * 54 + [True] * 5 + [False] * 13
