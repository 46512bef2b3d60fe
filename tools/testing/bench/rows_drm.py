# SPDX-License-Identifier: GPL-2.0
"""Our DRM devices beside mainline's, under one client that draws in its buffer and says so.

It reports the whole buffer: given a part, both of mainline's drivers show a wrong picture.
"""

import time
from functools import partial

import graphic
import screens
from lcdsim import kms
from lcdsim.board import set_i2c_speed
from measure import Cost, Wrong
from rows import board, full, row, small


def ours(wiring):
    set_i2c_speed(screens.FAST_I2C_HZ)
    lcd = graphic.connect(wiring, drm=True)
    return screens.DotScreen(lcd.chip, lcd.node)


def forgive_start(screen):
    """Mainline's drivers break the chips' rules each time that they set a mode."""
    screen.chip.wait_quiet()
    if screen.negative:
        screen.chip.take_violations()


def cost(connect, work):
    """Of the second of two updates."""
    with board():
        screen = connect()
        with kms.Card() as card:
            card.scan_out(buffer := card.buffer())
            forgive_start(screen)
            for number in range(2):
                update = work(screen, number)
                buffer.memory[:len(update.data)] = update.data
                screen.chip.wait_quiet()
                screen.chip.reset_counters()
                start = time.monotonic_ns()
                card.dirty(buffer)
                screen.chip.wait_quiet()
                if not screen.shows(update):
                    raise Wrong(f"the glass of {screen.chip.name} is wrong")
            sent = screen.chip.counters
            if violations := screen.chip.take_violations():
                raise Wrong("\n".join(violations))
        forgive_start(screen)
    return Cost(sent.bytes, sent.wire_bytes, sent.wire_ns / 1e6, (sent.first_ns - start) / 1e6,
                (sent.last_ns - start) / 1e6)


def compare(wiring, theirs, report):
    for what, work, target in ("a full frame", full, 1), ("one dot", small, 10):
        report.note(what)
        lcdkit, mainline = cost(partial(ours, wiring), work), cost(theirs, work)
        report.table(lcdkit, mainline)
        report.at_least("sooner than mainline", mainline.latency / lcdkit.latency, target, "x")


row("drm-st7920", "DRM, ST7920 128x64, serial, fast timing", needs="st7920")(
    partial(compare, "st7920-spi-fast", screens.mainline_st7920))
row("drm-st7571", "DRM, ST7571, gray, I2C at 400 kHz", needs="st7571-i2c")(
    partial(compare, "st7571-i2c", screens.mainline_st7571))
