# SPDX-License-Identifier: GPL-2.0
"""What lcdctl status costs while its clock ticks."""

import re
import tempfile
import time
from pathlib import Path

import graphic
import measure
import st7066u_rig
from frontpanel import running
from rows import board, row

SECONDS = 20

DISPLAYS = {
    "20x4": lambda: st7066u_rig.on_gpio(20, 4).chip,
    "ST7920": lambda: graphic.connect("st7920").chip,
    "ST7571": lambda: graphic.connect("st7571").chip,
}


def tasks(name):
    return [path.parent for path in Path("/proc").glob("[0-9]*/comm")
            if path.read_text().startswith(name)]


def cpu_ms():
    """Of lcdctl's processes and the driver's worker."""
    return sum(time.clock_gettime((~int(task.name) << 3) | 2)
               for task in tasks(("lcdctl", "lcdkit/"))) * 1000


def memory_mb():
    """What the largest process has resident, shared libraries too, and the others' own."""
    sizes = sorted((int(re.search(r"VmRSS:\s*(\d+)", text)[1]),
                    int(re.search(r"RssAnon:\s*(\d+)", text)[1]))
                   for text in ((task / "status").read_text() for task in tasks("lcdctl")))
    return (sizes[-1][0] + sum(own for _, own in sizes[:-1])) / 1000


def watch(connect, config):
    """CPU in %, memory, and the bytes a second for the controller."""
    with board(), tempfile.NamedTemporaryFile("w") as file:
        chip = connect()
        print(config, file=file, flush=True)
        with running("lcdctl", "status", file.name):
            time.sleep(2.5 - time.time() % 1)
            chip.reset_counters()
            start, glass = cpu_ms(), chip.glass
            time.sleep(SECONDS)
            used = cpu_ms() - start
            if chip.glass == glass:
                raise measure.Wrong("the clock stands still")
            return used / SECONDS / 10, memory_mb(), chip.counters.bytes / SECONDS


@row("lcdctl-status", "lcdctl status, with a ticking clock")
def _(report):
    for name, connect in DISPLAYS.items():
        cpu, memory, _ = watch(connect, "")
        report.at_most(f"{name}, all facts, CPU", cpu, 0.2, " %")
        report.at_most(f"{name}, all facts, memory", memory, 8, " MB")
        cpu, _, sent = watch(connect, "show = host time")
        report.note(f"{'':8}{name}, host and clock: {cpu:.2f} % CPU, {sent:.1f} bytes a second")
