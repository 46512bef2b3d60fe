# SPDX-License-Identifier: GPL-2.0
"""Scrolling with the start line."""

import graphic
from rows import BYTES_128X128, WIRINGS, cost, row
from screens import Update


def scrolled(screen, number):
    """Random dots, 8 rows further up with each number."""
    picture = graphic.noise((128, 256), 4).crop((0, 8 * number, 128, 8 * number + 128))
    return Update(graphic.encode(picture), picture.tobytes())


@row("st7571-scroll", "ST7571, gray, I2C at 400 kHz, whole frame written, moved up by 8 rows")
def _(report):
    ours = cost(WIRINGS["ST7571, I2C"], scrolled)
    report.table(ours)
    report.at_most("bytes", ours.bytes, BYTES_128X128 / 8)
    report.at_most("wire time", ours.wire, 12, " ms")
