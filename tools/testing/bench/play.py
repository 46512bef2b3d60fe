#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""How soon "make play" is up, and shows a write: from the Enter key to an 80x50 terminal."""

import os
import select
import statistics
import subprocess
import sys
import time
from pathlib import Path

TOP = Path(__file__).resolve().parents[3]
sys.path.append(str(TOP / "tools/testing/rigs"))

from player import Terminal  # noqa: E402

WRITES = 10
ROW = "█" * 20
# A display, what shows when it is black, and how often; commands that blacken and clear it
CASES = [("st7066u-20x2", "⣿", 160, f"printf '\\f{ROW}\\n{ROW}' >/dev/lcd",
          "printf '\\f' >/dev/lcd"),
         *((name, "⣿", dots // 8, f"head -c {4 * dots} /dev/zero >/dev/fb1",
            f"head -c {4 * dots} /dev/zero | tr '\\0' '\\377' >/dev/fb1")
           for name, dots in (("st7920", 144 * 32), ("st7571", 128 * 128)))]


def cpu_seconds(*pids):
    """Of these processes and their descendants, ended or not."""
    total = 0
    for pid in pids:
        ticks = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[11:15]
        children = subprocess.run(["pgrep", "-P", str(pid)], capture_output=True).stdout.split()
        total += sum(map(int, ticks)) / os.sysconf("SC_CLK_TCK") + cpu_seconds(*map(int, children))
    return total


def await_output(fd):
    """For at most a second, so that the caller can run out of patience."""
    if select.select([fd], [], [], 1)[0]:
        os.read(fd, 1 << 20)


def measure(display, mark, count, blacken, clear):
    start = time.monotonic()
    with Terminal(f"make -s -C {TOP} play DISPLAYS={display}", rows=50) as terminal:
        terminal.wait("/share #")
        terminal.wait("└")
        up = time.monotonic() - start

        shell = int(terminal.tmux("display-message", "-p", "#{pane_pid}"))
        socket, = Path(terminal.folder.name).glob("tmp.*/tmux")
        server = int(subprocess.check_output(["tmux", "-S", socket, "display", "-p", "#{pid}"]))
        cpu_up = cpu_seconds(shell, server)
        time.sleep(5)
        idle = (cpu_seconds(shell, server) - cpu_up) / 5

        # To poll the terminal would take one of two cores from the guest.
        os.mkfifo(fifo := f"{terminal.folder.name}/output")
        output = os.open(fifo, os.O_RDWR)
        terminal.tmux("pipe-pane", f"cat >{fifo}")

        delays, cpu = [], 0
        for _ in range(WRITES):
            terminal.enter(clear)
            terminal.wait(mark, gone=True)
            time.sleep(0.5)
            terminal.press("-l", blacken)
            time.sleep(0.5)
            cpu -= cpu_seconds(server)
            start = time.monotonic()
            terminal.press("Enter")
            terminal.wait(mark, count, pause=lambda: await_output(output))
            delays.append(1000 * (time.monotonic() - start))
            cpu += cpu_seconds(server)
    print(f"{display}: up in {up:.1f} s ({cpu_up:.1f} s of CPU); idle {idle:.0%} of a CPU; a write "
          f"to every dot shows in {statistics.median(delays):.0f} ms, at most {max(delays):.0f} "
          f"({1000 * cpu / WRITES:.0f} ms of CPU)", flush=True)


if __name__ == "__main__":
    subprocess.run([TOP / "tools/sim/stage.sh", "stable"], stdout=subprocess.DEVNULL, check=True)
    for case in CASES:
        measure(*case)
