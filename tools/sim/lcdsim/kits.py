# SPDX-License-Identifier: GPL-2.0
"""Displays that come ready wired: a model, and the overlay that drives it.

The four small modules fit on one header. Each is on its overlay's default pins but the GFC2002P,
which takes those that the other three leave. Keys and backlights are on lines beyond the header.
"""

import errno
import subprocess
from collections.abc import Callable
from dataclasses import dataclass, field

from . import chips, overlay, tft
from .kernel import WARNING, KernelLog

Parameters = dict[str, str]

_BUS_16X2 = chips.Parallel(data=(6, 13, 19, 26), rs=20, enable=21)
_BUS_20X2 = chips.Parallel(data=(2, 3, 14, 15), rs=18, enable=27)
_BUS_ST7920 = chips.Parallel(data=(16, 17, 22, 23), rs=5, enable=12)
_FRONT = {"pin_kap1": 64, "pin_kap2": 65, "pin_kap3": 66, "pin_kap4": 67,
          "pin_led_d1": 4, "pin_led_d2_blue": 0, "pin_led_d2_red": 1}
_PINS_20X2 = {**{f"pin_d{bit}": pin for bit, pin in enumerate(_BUS_20X2.data, 4)},
              "pin_rs": _BUS_20X2.rs, **_FRONT}


def _light(given: Parameters) -> int | None:
    return int(given["pin_bl"], 0) if "pin_bl" in given else None


def _characters(wiring: chips.Parallel | chips.Backpack, cols: int, name: str,
                given: Parameters) -> None:
    chips.St7066u(wiring, int(given.get("display_width", cols)),
                  int(given.get("display_height", 2)), split="split_row" in given,
                  rom=given.get("rom", "0a").upper(), backlight=_light(given), name=name)


def _dots(chip: Callable[..., object], wiring: object, width: int, height: int,
          reset: int | None = None) -> Callable[[str, Parameters], object]:
    return lambda name, given: chip(
        wiring, int(given.get("width", width)), int(given.get("height", height)), reset=reset,
        backlight=_light(given), name=name)


def _gfc1602am(name: str, given: Parameters) -> None:
    _characters(_BUS_16X2, 16, name, given)


def _gfc2002p(name: str, given: Parameters) -> None:
    _characters(_BUS_20X2, 20, name, given)
    kap1, kap2, kap3, kap4, d1, d2_blue, d2_red = _FRONT.values()
    chips.Gfc2002pFront(kap=(kap1, kap2, kap3, kap4), d1=d1, d2_blue=d2_blue, d2_red=d2_red)


def _backpack(name: str, given: Parameters) -> None:
    _characters(chips.Backpack(address=int(given.get("addr", "0x27"), 0)), 16, name, given)


@dataclass(frozen=True)
class Kit:
    """attach: connects a model of this name, with the glass that the overlay's parameters ask for.
    pins: the parameters that tell the overlay of the wiring.
    """

    overlay: str
    attach: Callable[[str, Parameters], object]
    pins: dict[str, int] = field(default_factory=dict)


KITS = {
    "gfc1602am": Kit("st7066u-16x2", _gfc1602am, {"pin_bl": 68, "backlight_on": 1}),
    "gfc2002p": Kit("st7066u-20x2", _gfc2002p, {**_PINS_20X2, "pin_bl": 69}),
    "gfe144032e": Kit("st7920", _dots(chips.St7920, _BUS_ST7920, 144, 32), {"pin_bl": 70}),
    "gfg128128da": Kit("st7571", _dots(chips.St7571, chips.Spi(dc=24), 128, 128, reset=25),
                       {"pin_bl": 71}),
    "tft0163": Kit("tft0163-dpi", lambda name, given: tft.attach(tft.DPI, console=True)),
    "st7066u-i2c": Kit("st7066u-i2c", _backpack),
    "st7920-spi": Kit("st7920-spi", _dots(chips.St7920, chips.Spi(), 128, 64), {"pin_bl": 72}),
    "st7567": Kit("st7567", _dots(chips.St7567, chips.Spi(dc=24), 128, 64, reset=25),
                  {"pin_bl": 73}),
}


def plug(name: str, given: Parameters) -> None:
    """Connect a kit's model. Raises ValueError."""
    present = [model.name for model in chips.attached()]
    if name in present or tft.attached() or (name == "tft0163" and present):
        raise ValueError("its pins are taken")
    KITS[name].attach(name, given)


def start(line: str) -> None:
    """Connect a display and apply its overlay, given as NAME[,PARAMETER[=VALUE]...].

    NAME is a kit's or its overlay's. Raises ValueError.
    """
    wanted, *words = line.split(",")
    name = next((name for name, kit in KITS.items() if wanted.lower() in (name, kit.overlay)), None)
    if not name:
        raise ValueError("there is no such display, only " +
                         ", ".join(kit.overlay for kit in KITS.values()))
    kit, log = KITS[name], KernelLog()
    given = {key: value if equals else "true"
             for key, equals, value in (word.partition("=") for word in words)}
    if fixed := [key for key in given if "pin" in key.split("_")]:
        raise ValueError(f"the wiring is fixed here, so leave out {', '.join(fixed)}")
    given = {key: str(pin) for key, pin in kit.pins.items()} | given
    plug(name, given)
    try:
        overlay.apply(kit.overlay, **given)
    except OSError as error:
        raise ValueError("its pins are taken" if error.errno == errno.EBUSY else
                         f"the kernel refused it: {error.strerror}") from error
    # A failed probe is an error. Mere warnings also come of a busy host.
    errors = {text for level, text in log.messages() if level < WARNING}
    if complaints := [text for text in log.complaints() if text in errors]:
        raise ValueError("; ".join(complaints))
    if tft.attached():
        # As on a Pi with no desktop, it is dark until something sets a mode.
        subprocess.run(["modetest", "-M", "lcdsim", "-s", "DPI-1:1024x768"], input=b"",
                       capture_output=True, check=True)
