# SPDX-License-Identifier: GPL-2.0
"""lcdctl wiring: its table against the datasheets, and its walk on the board's pins."""

import json
import os
import re
import signal
import subprocess

import pytest

import graphic
import lcdctl
import tft_bench
from lcdsim import board, chips, overlay


def table(*options):
    """For each signal: header pin, line, module pin and holder."""
    lines = lcdctl.run("wiring", *options).splitlines()
    rows = (re.split(r"\s\s+", line.strip()) for line in lines)
    return {row[3]: (*row[:3], row[4]) for row in rows if len(row) == 5 and row[0] != "HEADER"}


def driven():
    """The header's lines that are outputs, with their levels."""
    return {pin: line.level for pin in range(28) if (line := board.line(pin)).output}


def test_the_table_shows_who_holds_each_line():
    overlay.apply("st7066u-16x2", pin_d4=5)
    wires = table()
    assert wires.pop("VO")[:3] == ("-", "-", "3")
    assert wires == {
        "VSS": ("6", "GND", "1", "-"), "VDD": ("2", "5V", "2", "-"), "R/W": ("6", "GND", "5", "-"),
        "RS": ("38", "GPIO20", "4", "lcd-16x2"), "E": ("40", "GPIO21", "6", "lcd-16x2"),
        "DB4": ("29", "GPIO5", "11", "lcd-16x2"), "DB5": ("33", "GPIO13", "12", "lcd-16x2"),
        "DB6": ("35", "GPIO19", "13", "lcd-16x2"), "DB7": ("37", "GPIO26", "14", "lcd-16x2"),
    }

    lcdctl.unbind(lcdctl.LCD)
    overlay.apply_source("""&{/} { leds { compatible = "gpio-leds";
        led { label = "heartbeat"; gpios = <&gpio 13 0>; }; }; };""")
    assert [table()[name][3] for name in ("DB4", "DB5")] == ["free", '"heartbeat"']


@pytest.mark.parametrize("wiring, expected", [
    ("st7571", "DB7 (SID)=19>19, DB6 (SCLK)=23>20, RS=18>29, /RESET=22>30, /CS=24>31, C68=1>32, "
               "PS=6>33, VDD=1>18"),
    ("st7571-3line", "C68=6>32, PS=6>33"),
    ("st7571-8080", "DB0=7>26, DB7=13>19, RW_/WR=12>28, E_/RD=1>27, /CS=6>31, C68=6>32, PS=1>33"),
    ("st7571-6800", "E_/RD=12>27, RW_/WR=6>28, /CS=37>31, C68=1>32, PS=1>33"),
    ("st7571-i2c", "SDA=3>-, SCL=5>-, VCC=1>-"),
    ("st7567", "SDA (SI)=19>-, SCL=23>-, A0 (RS)=18>-, /RESET=22>-, /CS=24>-, VDD=1>-"),
    ("st7920-8bit", "RS=29>4, E=32>6, DB0=7>7, DB7=16>14"),
    ("st7920-spi", "RS (CS)=24>4, R/W (SID)=19>5, E (SCLK)=23>6, PSB=6>-"),
])
def test_header_pin_to_module_pin(wiring, expected, kernel_log):
    kernel_log.expect("GPIO handle specifies active low - ignored")
    graphic.connect(wiring)
    wires = {f"{name}={row[0]}>{row[2]}" for name, row in table().items()}
    assert set(expected.split(", ")) <= wires

    # What was planned before the overlay was loaded is the same.
    wiring = graphic.WIRINGS[wiring]
    planned = json.loads(lcdctl.run("wiring", "--json", wiring.overlay, *(
        f"{name}={int(value)}" for name, value in wiring.parameters.items())))
    (live,) = json.loads(lcdctl.run("wiring", "--json"))
    assert any([link.pop("held_by", None) for link in live["links"]])
    assert planned["links"] == live["links"]


def test_the_gfc2002p_has_its_keys_and_leds():
    chips.St7066u(chips.Parallel(data=(22, 23, 24, 25), rs=17, enable=27), 20)
    overlay.apply("st7066u-20x2")
    assert [row[1:] for row in table("-d", "lcd-20x2").values()][-7:] == [
        ("GPIO12", "17", "gfc2002p-keys"), ("GPIO9", "18", "gfc2002p-keys"),
        ("GPIO16", "19", "gfc2002p-keys"), ("GPIO10", "20", "gfc2002p-keys"),
        ("GPIO4", "21", "gfc2002p-leds"), ("GPIO7", "23", "gfc2002p-leds"),
        ("GPIO5", "24", "gfc2002p-leds")]


def test_the_tft_has_its_encoder_and_switches():
    tft_bench.connect("dpi")
    wires = table()
    assert [wires[f"encoder {name}"][1] for name in ("clock", "HSYNC", "B0", "G0", "R5")] == \
        ["GPIO0", "GPIO3", "GPIO4", "GPIO12", "GPIO25"]
    assert [(name, row[0], row[3]) for name, row in wires.items()][22:] == [
        ("encoder enable", "35", "tft0163"), ("supply switch", "37", "tft0163-vcc"),
        ("backlight enable", "13", "tft0163-backlight"), ("backlight PWM", "12", "pwm-163")]


def test_the_dsi_bridge_has_its_enable_pin():
    tft_bench.attach("dsi")
    overlay.apply("tft0163-dsi", no_pwm=True)
    assert {name: (row[1], row[3]) for name, row in table().items()} == {
        "bridge enable": ("GPIO19", "10-002c"), "supply switch": ("GPIO26", "tft0163-vcc"),
        "backlight switch": ("GPIO27", "tft0163-backlight"),
        "LED_PWM (high)": ("GPIO18", "tft0163-led-pwm")}


def test_a_bit_banged_bus_has_its_own_pins():
    i2c = chips.GpioI2c(sda=23, scl=24)
    chips.St7066u(chips.Backpack(bus=i2c.bus))
    overlay.apply("st7066u-i2c", **{"i2c-path": i2c.path})
    assert [table()[name][:2] for name in ("SDA", "SCL")] == [("16", "GPIO23"), ("18", "GPIO24")]


def start_walk(**options):
    return subprocess.Popen(["lcdctl", "wiring", "--walk"], stdout=subprocess.PIPE, text=True,
                            **options)


def test_walk_needs_the_driver_unbound_and_then_drives_one_line_at_a_time():
    lcd = graphic.connect("st7571-8080")
    message = lcdctl.refusal("wiring", "--walk")
    subprocess.run(message.split("unbind it: ")[1].replace("sudo ", ""), shell=True, check=True)
    lcd.chip.detach()

    order = [4, 5, 12, 16, 17, 22, 23, 27, 18, 24, 25]
    rest = {**driven(), **dict.fromkeys(order, 0), 18: 1, 25: 1}
    with start_walk(stdin=subprocess.DEVNULL) as walk:
        for pin in order:
            level = "low" if rest[pin] else "high"
            assert walk.stdout.readline().startswith(f"GPIO{pin} is {level}")
            assert driven() == {**rest, pin: 1 - rest[pin]}
        assert walk.stdout.read() == ""
    assert walk.returncode == 0
    assert driven() == rest


def test_walk_waits_for_enter_and_leaves_no_line_active_when_stopped():
    chip = lcdctl.connect_16x2()
    lcdctl.unbind(lcdctl.LCD)
    chip.detach()

    keyboard, terminal = os.openpty()
    with start_walk(stdin=terminal) as walk:
        assert "Press Enter" in walk.stdout.readline()
        assert walk.stdout.readline() == "GPIO20 is high: header pin 38, module pin 4, RS\n"
        with pytest.raises(subprocess.TimeoutExpired):
            walk.wait(3)
        assert (driven()[20], driven()[21]) == (1, 0)
        assert table()["RS"][3] == '"lcdctl"'

        os.write(keyboard, b"\n")
        assert walk.stdout.readline().startswith("GPIO21 is high")
        assert (driven()[20], driven()[21]) == (0, 1)
        walk.send_signal(signal.SIGINT)
    assert walk.returncode == 128 + signal.SIGINT
    assert driven()[21] == 0
    os.close(keyboard)
    os.close(terminal)


def test_walk_leaves_the_bus_and_the_lines_of_others_alone():
    lcd = graphic.connect("st7571")
    lcd.unbind()
    overlay.apply_source("""&{/} { leds { compatible = "gpio-leds";
        led { label = "heartbeat"; gpios = <&gpio 25 0>; default-state = "on"; }; }; };""")
    result = lcdctl.attempt("wiring", "-w", "-i", 0)
    assert result.stdout == b"GPIO24 is high: header pin 18, module pin 29, RS\n"
    assert b'skipping GPIO25 (/RESET), which is held by "heartbeat"' in result.stderr
