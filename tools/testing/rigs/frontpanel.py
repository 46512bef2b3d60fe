# SPDX-License-Identifier: GPL-2.0
"""For tests of programs that keep running: start them, press keys, and wait for the glass."""

import subprocess
import time
from contextlib import contextmanager
from pathlib import Path

import pytest

from lcdsim import chips

UP, DOWN, ESC, ENTER = 1, 2, 3, 4
"""The GFC2002P's keys, as its overlay has them."""

START_S = 0.3
"""Ample for a program to start and open the keys."""

HAS_NETWORK = Path("/proc/net").exists()
needs_network = pytest.mark.skipif(not HAS_NETWORK, reason="this kernel has no network")


class Keys(chips.Gfc2002pFront):
    """On the default pins of the overlay st7066u-20x2."""

    def __init__(self):
        super().__init__(kap=(12, 9, 16, 10))

    def tap(self, *keys, hold=0.05):
        for key in keys:
            self.press(key)
            time.sleep(hold)
            self.release(key)
            time.sleep(0.1)


@contextmanager
def running(*command, **options):
    """A program that has started. It gets SIGTERM at the end."""
    with subprocess.Popen(list(map(str, command)), stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                          text=True, **options) as process:
        try:
            time.sleep(START_S)
            yield process
        finally:
            process.terminate()


def result(process):
    """The status, output and messages of a program that is ending."""
    output, messages = process.communicate(timeout=5)
    return process.returncode, output, messages


def rows(chip):
    """What character glass shows, each code as Latin-1."""
    chip.wait_quiet(0.06)
    return [row.rstrip(" ") for row in chip.glass.text]


def eventually(condition, seconds=10):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, f"not within {seconds} s"
        time.sleep(0.1)
