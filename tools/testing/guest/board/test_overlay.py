# SPDX-License-Identifier: GPL-2.0
"""Overlays come and go in the running guest, from Python and with dtoverlay."""

import subprocess
from pathlib import Path

import pytest

from lcdsim import chips, kernel, overlay

LED = Path("/sys/class/leds/lamp")
# An expander, and an LED that has to wait for it
SOURCE = """
&{/} {
    lamp {
        compatible = "gpio-leds";
        led: led { label = "lamp"; gpios = <&bank 1 0>; };
    };
};
&i2c_arm {
    #address-cells = <1>;
    #size-cells = <0>;
    bank: gpio@20 { compatible = "nxp,pcf8574"; reg = <0x20>; gpio-controller; #gpio-cells = <2>; };
};
/ { __overrides__ { lit = <&led>,"default-state=on"; }; };
"""


@pytest.fixture(autouse=True)
def expander():
    return chips.Pcf8574(address=0x20)


def dtoverlay(*arguments):
    return subprocess.run(["dtoverlay", *arguments], capture_output=True, text=True)


def test_apply_loads_the_driver_and_remove_unbinds_it():
    kernel.modprobe("-r", "gpio-pcf857x")
    applied = overlay.apply_source(SOURCE, lit=True)
    assert int((LED / "brightness").read_text()) > 0
    applied.remove()
    assert not LED.exists()
    assert overlay.applied() == []


def test_unknown_label_is_refused(kernel_log):
    kernel_log.expect("OF: resolver")
    with pytest.raises(OSError):
        overlay.apply_source("&nowhere { lamp { }; };")
    assert kernel_log.find("OF: resolver")
    assert overlay.applied() == []


def test_command(tmp_path):
    path = tmp_path / "lamp.dtbo"
    path.write_bytes(overlay.compile_source(SOURCE))

    assert "dim: no such parameter; there are: lit" in dtoverlay(path, "dim=1").stderr
    assert dtoverlay(path, "lit").returncode == 0
    assert int((LED / "brightness").read_text()) > 0
    assert dtoverlay("-l").stdout.splitlines()[1:] == ["0:  lamp  lit=true"]
    assert dtoverlay("-r", "lamp").returncode == 0
    assert not LED.exists()
    assert "lamp is not loaded" in dtoverlay("-r", "lamp").stderr
