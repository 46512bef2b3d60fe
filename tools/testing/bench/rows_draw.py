# SPDX-License-Identifier: GPL-2.0
# userland: luma
"""What lcdctl text costs, once and on a pipe."""

import os
import subprocess
import sys
import time
from pathlib import Path
from statistics import median

import graphic
import lcdctl
from measure import Wrong
from rows import board, row

TEXT = ("192.168.1.20", "CPU 48.3°C")
LUMA = """
import sys
from luma.core.device import linux_framebuffer
from luma.core.render import canvas
from PIL import ImageFont

device = linux_framebuffer(sys.argv[1], bgr=True)
device.persist = True
font = ImageFont.truetype("/usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf", 10)
with canvas(device) as draw:
    draw.rectangle(device.bounding_box, fill="white")
    for row, text in enumerate(sys.argv[2:]):
        draw.text((0, 12 * row), text, fill="black", font=font)
"""
LINES_A_SECOND, BURSTS_A_SECOND = 10_000, 1000


def spawn(*command):
    """Run a program; return its own CPU time in ms."""
    _, status, usage = os.wait4(os.posix_spawnp(command[0], command, os.environ), 0)
    if status:
        raise Wrong(f"{command[0]} failed")
    return 1000 * (usage.ru_utime + usage.ru_stime)


def drawing_ms(lcd, *command):
    """The first run fills the caches."""
    spent = []
    for _ in range(4):
        lcdctl.run("clear")
        spent.append(spawn(*command))
        lcd.sync()
        if lcd.chip.glass.blank:
            raise Wrong(f"{command[0]} drew nothing")
    return median(spent[1:])


@row("lcdctl-text", "lcdctl text on an ST7571, from the start of the process to its exit")
def _(report):
    with board():
        lcd = graphic.connect("st7571")
        ours = drawing_ms(lcd, "lcdctl", "text", *TEXT)
        named = drawing_ms(lcd, "lcdctl", "text", "--font", "DejaVu Sans", *TEXT)
        shaped = drawing_ms(lcd, "lcdctl", "text", "سلام")
        luma = drawing_ms(lcd, sys.executable, "-c", LUMA, str(lcd.node), *TEXT)
    report.note(f"luma: {luma:.1f} ms")
    report.at_most("CPU time", ours, 30, " ms")
    report.at_most("with a font by name", named, 30, " ms")
    report.at_most("in Arabic", shaped, 30, " ms")
    report.at_least("luma / lcdctl", luma / ours, 20)


def flood(process, first, seconds):
    """Write numbered lines at the rate; return how late the last was, in ms, and the KiB in use."""
    start, each = time.monotonic(), LINES_A_SECOND // BURSTS_A_SECOND
    for burst in range(seconds * BURSTS_A_SECOND):
        time.sleep(max(start + burst / BURSTS_A_SECOND - time.monotonic(), 0))
        process.stdin.write(b"".join(b"%d: a line of a log, as long as they often are\n" % number
                                     for number in range(first, first + each)))
        first += each
    late = time.monotonic() - start - seconds
    return 1000 * max(late, 0), int(Path(f"/proc/{process.pid}/statm").read_text().split()[1]) * 4


@row("lcdctl-follow", "lcdctl text --follow on an ST7571, fed 10,000 lines a second")
def _(report):
    with board():
        lcd = graphic.connect("st7571")
        process = subprocess.Popen(["lcdctl", "text", "--follow"], stdin=subprocess.PIPE, bufsize=0)
        _, early_kib = flood(process, 0, 1)
        late_ms, late_kib = flood(process, LINES_A_SECOND, 4)
        process.stdin.close()
        closed = time.monotonic()
        usage = os.wait4(process.pid, 0)[2]
        behind_ms = late_ms + 1000 * (time.monotonic() - closed)
        process.poll()

        shown, end = lcd.glass, 5 * LINES_A_SECOND
        lcdctl.attempt("text", *(f"{number}: a line of a log" for number in range(end - 10, end)))
        if shown != lcd.glass:
            raise Wrong("the glass does not end on the last lines")
    report.note(f"{20 * (usage.ru_utime + usage.ru_stime):.1f} % of a CPU, {late_kib} KiB")
    report.at_most("the last line is on the glass after", behind_ms, 100, " ms")
    report.at_most("memory grows from second 1 to 5 by", late_kib - early_kib, 64, " KiB")
