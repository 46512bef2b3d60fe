# SPDX-License-Identifier: GPL-2.0
"""Run lcdctl, for its tests."""

import subprocess
from pathlib import Path

from lcdsim import chips, kernel, overlay

LCD_PINS = {"data": (6, 13, 19, 26), "rs": 20, "enable": 21}
LCD = Path("/sys/bus/platform/devices/lcd-16x2")
"""The pins and the device of the overlay st7066u-16x2."""


def attempt(*arguments, data=b"", **options):
    return subprocess.run(["lcdctl", *map(str, arguments)], input=data, capture_output=True,
                          check=False, **options)


def run(*arguments, **options):
    """What a command that succeeds without a warning prints."""
    result = attempt(*arguments, **options)
    assert (result.returncode, result.stderr) == (0, b"")
    return result.stdout.decode()


def refusal(*arguments, status=1, **options):
    """The message of a command that fails."""
    result = attempt(*arguments, **options)
    assert (result.returncode, result.stdout) == (status, b""), result.stderr
    return result.stderr.decode()


def connect_16x2(model=None, **parameters):
    """Attach a GFC1602AM and apply its overlay; return the model."""
    chip = chips.St7066u(chips.Parallel(**LCD_PINS), **model or {})
    overlay.apply("st7066u-16x2", **parameters)
    return chip


def unbind(device):
    kernel.unbind(device / "driver" / device.name)
