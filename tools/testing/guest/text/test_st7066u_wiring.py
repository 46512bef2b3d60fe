# SPDX-License-Identifier: GPL-2.0
"""Character displays: buses, backlight, power, the GFC2002P's keys and LEDs, and bad nodes."""

import os
import select
import struct
import time
import tty
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import pytest

from lcdsim import board, chips, kernel, overlay
from st7066u_rig import (EIGHT_BIT, STOCK, Lcd, folders, gfc2002p, node, on_backpack, on_gpio,
                         write_dev_lcd)

FULL = ["0123456789abcdef", "ghijklmnopqrstuv"]
EV_KEY = 1
KEYPAD = Path("/sys/devices/platform/gfc2002p-keys")
KEYMAP = Path("/sys/devices/platform/gfc2002p-keymap")


def with_rw(wiring):
    return replace(wiring, rw=16)


def fill(lcd):
    """Change every cell, and return the traffic that it took."""
    lcd.write("\f" + "#" * 16 + "\n" + "#" * 16)
    lcd.chip.reset_counters()
    assert lcd.write("\f" + "\n".join(FULL)) == FULL
    return lcd.chip.counters


@pytest.mark.parametrize("hz, per_byte", [(100_000, 4), (400_000, 6)])
def test_a_backpack_takes_a_screen_in_one_message(hz, per_byte):
    traffic = fill(on_backpack(hz))
    assert (traffic.bytes, traffic.transfers) == (34, 1)
    assert traffic.wire_bytes <= 34 * per_byte + 5


def test_a_backpack_with_other_pins():
    wiring = chips.Backpack(address=0x3F, data=(0, 1, 2, 3), rs=6, rw=5, enable=4, backlight=7,
                            backlight_active_low=True)
    lcd = on_backpack(400_000, wiring=wiring, model={"cols": 20, "rows": 4}, addr=0x3F, pin_d4=0,
                      pin_d5=1, pin_d6=2, pin_d7=3, pin_rs=6, pin_rw=5, pin_en=4, pin_bl=7,
                      backlight_active_low=True, display_width=20, display_height=4)
    rows = [letter * 20 for letter in "abcd"]
    assert lcd.write("\n".join(rows)) == rows
    assert lcd.lit
    lcd.write("\x1b[L-")
    assert not lcd.lit


@pytest.mark.parametrize("polled", [False, True])
@pytest.mark.parametrize("wiring", [STOCK, EIGHT_BIT], ids=["4-bit", "8-bit"])
def test_the_posted_gpio_writes_of_a_pi_5(wiring, polled):
    board.post_gpio_writes()
    fill(on_gpio(wiring=with_rw(wiring), model={"low_voltage": True}, busy_poll=polled))


def test_two_backpacks():
    first = on_backpack()
    second = on_backpack(wiring=chips.Backpack(address=0x26), addr=0x26)
    os.system("echo first >/dev/lcd0; echo second >/dev/lcd1")
    assert (first.rows, second.rows) == (["first", ""], ["second", ""])


def test_no_answer_names_bus_and_address(kernel_log):
    kernel_log.expect("st7066u")
    overlay.apply("st7066u-i2c", addr=0x3E)
    assert not folders()
    assert kernel_log.find("no answer at address 0x3e on bus i2c-1")


def test_pins_on_a_sleeping_expander():
    source = """&i2c_arm {
        #address-cells = <1>; #size-cells = <0>; status = "okay";
        port: gpio@27 { compatible = "nxp,pcf8574"; reg = <0x27>; gpio-controller;
                        #gpio-cells = <2>; };
    };""" + node(wiring=chips.Backpack(), controller="port", **{"rw-gpios": "<&port 1 0>"})
    fill(Lcd(chips.St7066u(chips.Backpack()), lambda: overlay.apply_source(source)))


@pytest.mark.parametrize("wiring", [STOCK, EIGHT_BIT], ids=["4-bit", "8-bit"])
def test_polling_follows_a_chip_too_slow_for_timed_writes(wiring):
    lcd = on_gpio(wiring=with_rw(wiring), model={"oscillator_khz": 120}, busy_poll=True)
    assert fill(lcd).reads >= 34


@pytest.mark.parametrize("khz", [190, 120])
def test_polling_two_controllers(khz):
    lcd = on_gpio(40, 4, wiring=with_rw(STOCK), model={"oscillator_khz": khz}, busy_poll=True)
    assert lcd.write("a\nb\nc\nd") == list("abcd")


def test_a_wired_rw_line_alone_is_never_read():
    assert fill(on_gpio(wiring=with_rw(STOCK))).reads == 0


def test_a_stuck_busy_flag_falls_back_to_timed_writes(kernel_log):
    kernel_log.expect("busy flag is stuck")
    lcd = on_gpio(wiring=with_rw(STOCK), busy_poll=True)
    lcd.chip.stick_busy_flag()
    assert fill(lcd).reads == 0
    lcd["repair"] = 1
    assert fill(lcd).reads == 0
    assert len(kernel_log.find("busy flag is stuck")) == 1


def test_repair_goes_back_to_a_busy_flag_that_works_again(kernel_log):
    kernel_log.expect("busy flag is stuck")
    lcd = on_gpio(wiring=with_rw(STOCK), model={"oscillator_khz": 120}, busy_poll=True)
    lcd.chip.stick_busy_flag()
    assert lcd.write("\ftoo quick") != ["too quick", ""]
    lcd.chip.stick_busy_flag(False)
    lcd["repair"] = 1
    assert lcd.rows == ["too quick", ""]
    assert lcd.chip.take_violations()
    assert fill(lcd).reads >= 34


@pytest.mark.parametrize("attach", [on_gpio, lambda **options: on_backpack(400_000, **options)],
                         ids=["GPIO", "backpack"])
def test_a_slow_clone(attach):
    fill(attach(model={"oscillator_khz": 65, "odd_clear": True}, timing_percent=300))


def test_backlight_escapes_and_flash():
    lcd = on_gpio(pin_bl=18)
    assert not lcd.lit
    for escape, lit in ("+", True), ("-", False), ("*", True):
        write_dev_lcd(f"\x1b[L{escape}")
        assert lcd.lit == lit
    time.sleep(3.5)
    assert lcd.lit
    time.sleep(1)
    assert not lcd.lit


@pytest.mark.parametrize("attach", [lambda: on_gpio(pin_bl=18, backlight_on=True), on_backpack],
                         ids=["GPIO", "backpack"])
def test_a_backlight_that_starts_on_stays_on_and_then_off(attach):
    lcd = attach()
    time.sleep(5)
    assert lcd.lit
    lcd.write("\x1b[L-")
    assert not lcd.lit

    lcd.chip.reset_counters()
    lcd.write("\fHello")
    lcd["repair"] = 1
    if kernel.can_suspend():
        kernel.suspend()
    time.sleep(5)
    assert lcd.rows == ["Hello", ""]
    assert lcd.chip.counters.backlight_changes == 0


def test_sysfs_and_escapes_switch_the_same_backlight():
    lcd = on_gpio(pin_bl=18, backlight_active_low=True, model={"backlight_active_low": True})
    lcd["backlight_enable"] = 1
    assert lcd.lit
    write_dev_lcd("\x1b[L-")
    assert (lcd.lit, lcd["backlight_enable"]) == (False, "0")
    write_dev_lcd("\x1b[L+")
    lcd["backlight_enable"] = 0
    write_dev_lcd("\x1b[L+")
    assert lcd.lit

    write_dev_lcd("\x1b[L-\x1b[L*")
    lcd["backlight_enable"] = 1
    time.sleep(5)
    assert lcd.lit


def test_a_backlight_device_and_a_supply():
    source = """&{/} {
        light: light { compatible = "gpio-backlight"; gpios = <&gpio 18 0>; };
        supply: supply { compatible = "regulator-fixed"; regulator-name = "lcd";
                         gpio = <&gpio 16 0>; enable-active-high; };
    };""" + node(**{"backlight": "<&light>", "vdd-supply": "<&supply>"})
    lcd = Lcd(chips.St7066u(STOCK, backlight=18, vdd=16), lambda: overlay.apply_source(source))
    assert not lcd.lit
    lcd.write("\x1b[L+Łódź")
    before = lcd.glass
    if kernel.can_suspend():
        kernel.suspend()
    assert (lcd.glass, lcd.lit) == (before, True)
    lcd.unbind()
    assert not lcd.chip.powered and not board.line(18).level


@pytest.mark.parametrize("retain", [True, False])
def test_shutdown(retain):
    lcd = on_gpio(pin_bl=18, backlight_on=True, retain=retain)
    write_dev_lcd("\fBye")
    board.shutdown(lcd.folder)
    assert (lcd.chip.glass.text[0].strip(), lcd.chip.backlight) == ("Bye" * retain, retain)


@contextmanager
def opened(path):
    descriptor = os.open(path, os.O_RDONLY | os.O_NONBLOCK | os.O_NOCTTY)
    try:
        yield descriptor
    finally:
        os.close(descriptor)


def pending(descriptor):
    time.sleep(0.1)
    return os.read(descriptor, 4096) if select.select([descriptor], [], [], 0)[0] else b""


def key_events(device):
    events = struct.iter_unpack("llHHi", pending(device))
    return [(code, value) for _, _, kind, code, value in events if kind == EV_KEY]


def type_all_keys(front, codes):
    """Check the events of S1 to S4, and return what a reader of the console got."""
    (event,) = KEYPAD.glob("input/input*/event*")
    offered = (event / "device/capabilities/key").read_text().split()
    assert int("".join(word.zfill(16) for word in offered), 16) == sum(1 << code for code in codes)
    with opened(f"/dev/input/{event.name}") as device, opened("/dev/tty0") as console:
        tty.setraw(console)
        for key, code in enumerate(codes, 1):
            front.press(key)
            assert key_events(device) == [(code, 1)]
            front.release(key)
            assert key_events(device) == [(code, 0)]
        return pending(console)


@pytest.mark.parametrize("to_console", [False, True], ids=["private", "console"])
@pytest.mark.parametrize("kap, codes, typed, parameters", [
    ((12, 9, 16, 10), (103, 108, 1, 28), b"\x1b[A\x1b[B\x1b\r", {}),
    ((6, 13, 19, 26), (30, 48, 46, 353), b"abc", {
        "pin_kap1": 6, "pin_kap2": 13, "pin_kap3": 19, "pin_kap4": 26,
        "key_s1": 30, "key_s2": 48, "key_s3": 46, "key_s4": 353})], ids=["defaults", "chosen"])
def test_gfc2002p_keys(kap, codes, typed, parameters, to_console):
    front = chips.Gfc2002pFront(kap=kap)
    gfc2002p(**parameters, **{"keys_to_console": True} if to_console else {})
    assert type_all_keys(front, codes) == typed * to_console


@pytest.mark.parametrize("last", [KEYPAD, KEYMAP], ids=["keypad", "keymap"])
def test_gfc2002p_keys_whichever_driver_comes_last(last):
    front = chips.Gfc2002pFront(kap=(12, 9, 16, 10))
    gfc2002p()
    devices = [(device / "driver").resolve() / device.name
               for device in sorted((KEYPAD, KEYMAP), key=last.__eq__)]
    for action in kernel.unbind, kernel.bind:
        for device in devices:
            action(device)
    assert type_all_keys(front, (103, 108, 1, 28)) == b""


def test_an_impossible_key_code_is_named(kernel_log):
    kernel_log.expect("lcdkit-keymap")
    gfc2002p(key_s3=1000)
    assert kernel_log.find("cannot have the code 1000")


def test_gfc2002p_text_and_leds():
    front = chips.Gfc2002pFront(d1=7, d2_blue=4, d2_red=5)
    assert gfc2002p().write("x" * 21 + "\ny") == ["x" * 20, "y"]
    assert (front.d1, front.d2) == (None, None)
    for name, colours in (("blue:d1", ("blue", None)), ("blue:d2", (None, "blue")),
                          ("red:d2", (None, "red"))):
        brightness = Path(f"/sys/class/leds/gfc2002p:{name}/brightness")
        brightness.write_text("1")
        assert (front.d1, front.d2) == colours
        brightness.write_text("0")


GENERIC = {"compatible": '"sitronix,st7066u"'}


@pytest.mark.parametrize("changes, message", [
    ({"data-gpios": "<&gpio 6 0>, <&gpio 13 0>, <&gpio 19 0>, <&gpio 26 0>, <&gpio 5 0>"},
     "data-gpios has 5 lines"),
    ({"data-gpios": None}, "data-gpios"),
    ({"rs-gpios": None}, "rs-gpios"),
    ({"enable-gpios": None}, "enable-gpios"),
    ({"enable-gpios": "<&gpio 21 0>, <&gpio 5 0>"}, "enable-gpios has two lines"),
    (GENERIC, "display-width-chars is missing"),
    ({**GENERIC, "display-width-chars": "<16>"}, "display-height-chars is missing"),
    ({"display-width-chars": "<0>"}, "display-width-chars is 0"),
    ({"display-width-chars": "<41>"}, "display-width-chars is 41"),
    ({"display-height-chars": "<5>"}, "display-height-chars is 5"),
    ({"display-width-chars": "<40>", "display-height-chars": "<4>"}, "need two enable-gpios"),
    ({"display-height-chars": "<4>", "internal-buffer-width": "<25>"}, "internal-buffer-width"),
    ({"sitronix,rom": '"0z"'}, "sitronix,rom"),
    ({"sitronix,split-row": True}, "sitronix,split-row"),
    ({"sitronix,busy-poll": True}, "needs rw-gpios"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_a_bad_node_is_refused_by_name(kernel_log, changes, message):
    kernel_log.expect("st7066u")
    overlay.apply_source(node(**changes))
    assert not folders()
    assert kernel_log.find(message)


@pytest.mark.parametrize("pin", [0, 8])
def test_a_bad_pin_map_is_refused_by_name(kernel_log, pin):
    kernel_log.expect("st7066u")
    chips.St7066u(chips.Backpack())
    overlay.apply("st7066u-i2c", pin_en=pin)
    assert not folders()
    assert kernel_log.find("sitronix,expander-pins")
