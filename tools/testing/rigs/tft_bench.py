# SPDX-License-Identifier: GPL-2.0
"""What the TFT-0163's tests share: its routes, a test picture, and binding."""

import functools
import time
from pathlib import Path

from PIL import Image

from lcdsim import kernel, overlay, tft

DRIVER = Path("/sys/bus/platform/drivers/panel-gtk-tft0163")
DEVICE = Path("/sys/bus/platform/devices/tft0163")
BACKLIGHT = Path("/sys/class/backlight/tft0163-backlight")

POWER_UP = [("vcc", True), ("video", True), ("led_en", True)]
POWER_DOWN = [("led_en", False), ("video", False), ("vcc", False)]

# What DRM says when a host carries on with a panel that did not power up.
SKIPPED = r"Skipping (disable|unprepare) of already"

# A panel on the board's own LVDS port, with a supply that can fail and a switched backlight
NATIVE = """
&sim_lvds {
    status = "okay";
    port { lvds_out: endpoint { remote-endpoint = <&panel_in>; }; };
};
&{/} {
    vcc: tft-vcc { compatible = "lcdkit,sim-supply"; };
    backlight: tft-led { compatible = "gpio-backlight"; gpios = <&gpio 27 0>; };
    tft0163 {
        compatible = "gtk,tft-0163";
        power-supply = <&vcc>;
        backlight = <&backlight>;
        %s
        port { panel_in: endpoint { remote-endpoint = <&lvds_out>; }; };
    };
};
"""


def native_wiring(sel="low"):
    return tft.Wiring(vcc="low", sel=sel, led_pwm="high", lvds_en="high")


def apply_native(properties=""):
    return overlay.apply_source(NATIVE % properties)


def apply(route):
    return apply_native() if route == "lvds" else overlay.apply(f"tft0163-{route}")


def attach(route, **options):
    return tft.attach({"dpi": tft.DPI, "dsi": tft.DSI, "lvds": native_wiring()}[route], **options)


def connect(route, **options):
    """Wire the panel for a route and apply that route's overlay."""
    panel = attach(route, **options)
    apply(route)
    return panel


@functools.cache
def picture(bits=8):
    """Every level of each colour, no two corners alike; or only its top bits."""
    ramp = Image.linear_gradient("L").point(lambda level: level >> 8 - bits << 8 - bits)
    return Image.merge("RGB", [ramp.rotate(angle).resize(tft.SIZE, Image.NEAREST)
                               for angle in (0, 90, 180)])


def shows(panel, bits):
    return panel.image().tobytes() == picture(bits).tobytes()


def is_off(panel):
    return not (panel.powered or panel.state.video or panel.duty)


def bound():
    return (DEVICE / "driver").exists()


def unbind():
    kernel.unbind(DRIVER / DEVICE.name)


def bind():
    kernel.bind(DRIVER / DEVICE.name)


def milliseconds(action):
    start = time.monotonic()
    action()
    return (time.monotonic() - start) * 1000
