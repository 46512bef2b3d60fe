# SPDX-License-Identifier: GPL-2.0
"""The overlays light the modelled glass: on any bus, at any size, and as released in 1.0."""

import dataclasses
from pathlib import Path

import pytest

import graphic
import tft_bench
from lcdsim import board, chips, kms, overlay, tft

RELEASED = Path(__file__).with_name("overlays-1.0")
TEXT_WIRINGS = {
    "st7066u-16x2": (chips.Parallel(data=(6, 13, 19, 26), rs=20, enable=21), 16),
    "st7066u-20x2": (chips.Parallel(data=(22, 23, 24, 25), rs=17, enable=27), 20),
    "st7066u-i2c": (chips.Backpack(), 16),
}
# The board has the bus; a Pi's spi1-3cs and its like also add a spidev.
SPIDEV = """/ { fragment@0 { target-path = "spi%d"; __overlay__ {
    #address-cells = <1>; #size-cells = <0>;
    spidev@%d { compatible = "spidev"; reg = <%d>; spi-max-frequency = <1000000>; };
}; }; };"""


@pytest.fixture(autouse=True)
def serial_st7920(kernel_log):
    kernel_log.expect("GPIO handle specifies active low - ignored")


def check_text(name, bus=None, **parameters):
    wiring, width = TEXT_WIRINGS[name]
    lcd = chips.St7066u(bus or wiring, width)
    overlay.apply(name, **parameters)
    Path("/dev/lcd").write_text("\fHello\nworld")
    lcd.wait_quiet()
    assert list(lcd.glass.text) == ["Hello".ljust(width), "world".ljust(width)]


def check_picture(wiring, model=None, **parameters):
    lcd = graphic.connect(wiring, model, **parameters)
    lcd.show(picture := lcd.noise())
    assert lcd.glass == picture


def check_tft(panel, bits):
    with kms.Card() as card:
        card.show(tft_bench.picture())
        assert tft_bench.shows(panel, bits)
    assert panel.state.edges == tft_bench.POWER_UP + tft_bench.POWER_DOWN


def moved(name, **changes):
    wiring = graphic.WIRINGS[name]
    return dataclasses.replace(wiring, bus=dataclasses.replace(wiring.bus, **changes))


@pytest.mark.parametrize("name", ["st7571", "st7920-spi"])
@pytest.mark.parametrize("parameter, bus, select", [
    ("cs", 0, 1), ("spi0-1", 0, 1), ("spi1-0", 1, 0), ("spi2-2", 2, 2), ("spi5-0", 5, 0)])
def test_spi_bus(name, parameter, bus, select):
    if bus:
        overlay.apply_source(SPIDEV % (bus, select, select))
    check_picture(moved(name, bus=bus, cs=board.chip_select(bus, select)), **{parameter: 1})


@pytest.mark.parametrize("parameters, bus", [
    ({"i2c0": True}, 0), ({"i2c1": True}, 1), ({"i2c_csi_dsi": True}, 10),
    ({"i2c-path": "i2c10"}, 10), ({"i2c-path": "/soc/i2c-0"}, 0), ({"i2c3": False}, 1)])
def test_i2c_bus(parameters, bus):
    check_text("st7066u-i2c", chips.Backpack(bus=bus), **parameters)
    overlay.remove_all()
    check_picture(moved("st7571-i2c", bus=bus), **parameters)


def test_ignore_nak_on_a_bit_banged_bus():
    i2c = chips.GpioI2c()
    check_picture(moved("st7571-i2c", bus=i2c.bus, mute=True), {"width": 16, "height": 16},
                  width=16, height=16, ignore_nak=True, **{"i2c-path": i2c.path})


@pytest.mark.parametrize("wiring, parameters, glass", [
    ("st7920", {"height": 32}, {"width": 144, "height": 32}),
    ("st7920", {"width": 192}, {"width": 192, "height": 32}),
    ("st7920", {"height": 64}, {"width": 128, "height": 64}),
    ("st7571", {"height": 96}, {"height": 96, "y_offset": 32}),
    ("st7571", {"row_offset": 0, "height": 96}, {"height": 96}),
])
def test_one_side_given(wiring, parameters, glass):
    check_picture(wiring, glass, **parameters)


@pytest.mark.parametrize("parameters, size", [
    ({}, (16, 2)), ({"display_width": 20, "display_height": 4}, (20, 4))])
def test_16x2_gives_its_size_where_the_stock_overlay_does(parameters, size):
    overlay.apply("st7066u-16x2", **parameters)
    node = Path("/sys/devices/platform/auxdisplay/of_node")
    assert [(node / f"display-{side}-chars").read_bytes() for side in ("width", "height")] == \
        [number.to_bytes(4, "big") for number in size]
    assert Path("/sys/bus/platform/drivers/st7066u/lcd-16x2/size").read_text() == "%dx%d\n" % size


@pytest.mark.parametrize("route, bits", [("dpi", 6), ("dsi", 8)])
def test_tft_backlight_without_pwm(route, bits):
    panel = tft_bench.attach(route)
    overlay.apply(f"tft0163-{route}", no_pwm=True)
    assert not Path("/sys/bus/platform/devices/pwm-163").exists()
    check_tft(panel, bits)


def test_tft_expander_on_another_bus():
    expander = chips.Pcf8574(address=0x20, bus=0)
    pins = {signal: expander.pin(bit) for bit, signal in enumerate(["vcc", "led_en", "lvds_en"])}
    panel = tft.attach(tft.Wiring(**pins, active_low=tuple(pins), led_pwm="high"))
    overlay.apply("tft0163-dpi", expander=0x20, rgb888=False, pin_en=5, **{"i2c-path": "i2c0"})
    check_tft(panel, 6)


@pytest.mark.parametrize("name", sorted(path.stem for path in RELEASED.glob("*.dts")))
def test_overlay_of_1_0(name, tmp_path, monkeypatch):
    blob = overlay.compile_source((RELEASED / f"{name}.dts").read_text())
    (tmp_path / f"{name}.dtbo").write_bytes(blob)
    monkeypatch.setattr(overlay, "OVERLAYS", tmp_path)
    if name in TEXT_WIRINGS:
        check_text(name)
    elif name.startswith("tft0163"):
        check_tft(tft_bench.connect(name[-3:]), 6 if name.endswith("dpi") else 8)
    else:
        check_picture(name.replace("parallel", "8080"))
