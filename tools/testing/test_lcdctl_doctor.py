# SPDX-License-Identifier: GPL-2.0
"""lcdctl doctor: each fault is caused, named, and where it can be, mended as doctor says."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

import graphic
import lcdctl
import tft_bench
from lcdsim import chips, kernel, overlay

RELEASE = os.uname().release
MODULES = Path("/lib/modules", RELEASE)
CONFIG = Path("/boot/firmware/config.txt")
PROBE_FAILED = "probe .*failed"


@pytest.fixture(autouse=True)
def healthy_system():
    """The guest as a Pi would be: with headers, and an empty log."""
    (MODULES / "build").mkdir()
    (MODULES / "build/Makefile").touch()
    subprocess.run(["dmesg", "-c"], stdout=subprocess.DEVNULL, check=True)
    yield
    shutil.rmtree(MODULES / "build")
    CONFIG.unlink(missing_ok=True)


def findings(verdict="PROBLEM", **options):
    """Doctor's findings of one kind, each with its remedy."""
    result = lcdctl.attempt("doctor", **options)
    assert (result.returncode, result.stderr) == (int(b"PROBLEM" in result.stdout), b"")
    return re.findall(rf"^{verdict} +(.*(?:\n .*)?)", result.stdout.decode(), re.M)


def only(pattern, verdict="PROBLEM", **options):
    found = findings(verdict, **options)
    assert len(found) == 1 and re.search(pattern, found[0], re.S), found
    return found[0]


def follow(finding):
    """Run the command that a finding's remedy ends with, and see that it has helped."""
    command = re.search(r"[Rr]un: ([^(]*)", finding)[1].replace("sudo ", "")
    subprocess.run(command, shell=True, check=True, stdout=subprocess.DEVNULL)
    overlay.settle()
    assert finding not in findings("(?:PROBLEM|note)") and not findings()


def test_a_healthy_system_has_no_problem_and_is_not_touched():
    CONFIG.write_text("\r\n".join((
        "#dtoverlay=tft0163-dpi", "dtoverlay=vc4-kms-v3d", "dtoverlay=st7920,fps=9", "[pi5]",
        "dtoverlay=st7920-spi", "[all]", " dtoverlay=st7066u-16x2", "")))
    models = [lcdctl.connect_16x2(), *(graphic.connect(chip).chip for chip in graphic.CHIPS)]
    for model in models:
        model.wait_quiet()
        model.reset_counters()

    assert not findings("(?:PROBLEM|note)")
    assert findings("ok")[1:] == ["lcd-16x2: driven by st7066u as /dev/lcd",
                                  "st7920: driven by st7920fb as /dev/fb1",
                                  "spi0.0: driven by st7571fb as /dev/fb2"]
    assert [model.counters.bytes for model in models] == [0, 0, 0]


def test_no_headers():
    lcdctl.connect_16x2()
    (MODULES / "build/Makefile").unlink()
    only(f"no headers .*apt install linux-headers-{re.escape(RELEASE)}$", "note")
    assert not findings()

    # With no driver built either, it is what keeps the display dark.
    overlay.remove_all()
    subprocess.run(["modprobe", "-rq", "st7066u", "st7920fb", "st7571fb", "panel-gtk-tft0163"],
                   check=True)
    index = (MODULES / "modules.dep").rename("/tmp/modules.dep")
    try:
        assert "no headers" in findings()[0]
    finally:
        index.rename(MODULES / "modules.dep")


def test_module_not_built_for_this_kernel():
    subprocess.run(["modprobe", "-rq", "st7920fb"], check=False)
    module = (MODULES / "updates/st7920fb.ko").rename("/tmp/st7920fb.ko")
    index = {path: path.read_bytes() for path in MODULES.glob("modules.*")}
    try:
        subprocess.run(["depmod"], check=True)
        overlay.apply("st7920")
        only(f"module st7920fb is not built for Linux {RELEASE}.*Run: sudo dkms autoinstall")
        (MODULES / "build/Makefile").unlink()
        only("not built .*Install the headers, then run")
    finally:
        module.rename(MODULES / "updates/st7920fb.ko")
        for path, data in index.items():
            path.write_bytes(data)


def test_module_not_loaded():
    graphic.connect("st7920")
    kernel.rmmod("st7920fb")
    follow(only("module st7920fb is not loaded"))


def test_no_overlay():
    only("no overlay of lcdkit's is applied.*dtoverlay=.* to /boot/firmware/config.txt")


def test_mainlines_overlay_instead(kernel_log):
    kernel_log.expect("hd44780")
    overlay.apply_source('&{/} { lcd { compatible = "hit,hd44780"; }; };')
    only("change dtoverlay=hd44780-lcd to dtoverlay=st7066u-16x2")
    kernel.rmmod("hd44780")


def test_overlay_missing_or_not_applied():
    lcdctl.connect_16x2()
    CONFIG.write_text("dtoverlay=st7066u-16x2\ndtoverlay=st7920-paralel,fps=9\n")
    only("config.txt:2 names the overlay st7920-paralel, which is missing")

    CONFIG.write_text("dtoverlay=st7066u-16x2\ndtoverlay=st7066u-i2c\n")
    only("overlay st7066u-i2c is in /boot/firmware/config.txt:2 but is not applied.*Reboot")

    CONFIG.write_text("include displays.txt\ninclude config.txt\n")
    CONFIG.with_name("displays.txt").write_text("[pi5]\ndtoverlay=st7571\n")
    assert "displays.txt:2 is under [pi5]" in findings("note")[0]

    CONFIG.write_text("dtoverlay=st7066u-16x2,pin_rs=".ljust(98, "0") + "\n")
    assert not findings()
    CONFIG.write_text("dtoverlay=st7066u-16x2,pin_rs=".ljust(99, "0") + "\n")
    only("config.txt:1 is longer than the firmware's 98 characters")


def test_chip_select_taken(kernel_log):
    kernel_log.expect("chipselect 0 already in use|spi_device register error|create SPI device")
    overlay.apply_source("""&{/} { spi {
        compatible = "spi-gpio"; #address-cells = <1>; #size-cells = <0>;
        sck-gpios = <&gpio 5 0>; mosi-gpios = <&gpio 6 0>; cs-gpios = <&gpio 13 1>;
        a@0 { compatible = "gifar,gfg128128da"; reg = <0>; sitronix,three-line; };
        b@0 { compatible = "gifar,gfg128128da"; reg = <0>; sitronix,three-line; };
    }; };""")
    only("(a@0: its chip select .* taken by b@0|b@0: its chip select .* taken by a@0)")


def test_bus_disabled():
    overlay.apply_source("""&{/} { spi9 { status = "disabled";
        lcd@0 { compatible = "gifar,gfg128128da"; reg = <0>; }; }; };""")
    only("lcd@0: its bus spi9 is disabled")


def test_probe_deferred():
    chips.St7066u(chips.Parallel(**lcdctl.LCD_PINS))
    overlay.apply_source("""&{/} {
        light: light { compatible = "lcdsim,has-no-driver"; };
        lcd { compatible = "gifar,gfc1602am"; backlight = <&light>;
              data-gpios = <&gpio 6 0 &gpio 13 0 &gpio 19 0 &gpio 26 0>;
              rs-gpios = <&gpio 20 0>; enable-gpios = <&gpio 21 0>; };
    };""")
    only("lcd: its probe is deferred: .*light")


def test_probe_failed_on_a_property(kernel_log):
    kernel_log.expect(f"display-width-chars|{PROBE_FAILED}")
    lcdctl.connect_16x2(display_width=0)
    only("lcd-16x2: its probe failed: .*display-width-chars")


def test_probe_failed_for_want_of_an_answer(kernel_log):
    kernel_log.expect(f"0x27|{PROBE_FAILED}")
    overlay.apply("st7066u-i2c")
    finding = only("1-0027: its probe failed: .*0x27")
    chips.St7066u(chips.Backpack())
    follow(finding)


def test_driver_unbound():
    graphic.connect("st7571").unbind()
    follow(only("spi0.0: its driver has been unbound"))


def test_pin_held_by_another_driver(kernel_log):
    kernel_log.expect(f"cannot get|{PROBE_FAILED}")
    overlay.apply_source("""&{/} { leds { compatible = "gpio-leds";
        led { label = "heartbeat"; gpios = <&gpio 13 0>; }; }; };""")
    overlay.apply("st7066u-16x2")
    only(r'lcd-16x2: GPIO13 \(header pin 33\), its DB5, is held by "heartbeat"')


def test_pin_held_by_another_display(kernel_log):
    kernel_log.expect(f"cannot get|{PROBE_FAILED}")
    graphic.connect("st7571")
    overlay.apply("st7066u-16x2", pin_rs=24)
    only(r"lcd-16x2: GPIO24 \(header pin 18\), its RS, is held by spi0.0")


def test_console_draws_over_the_picture():
    lcd = graphic.connect("st7571")
    with lcd.open() as fb:
        fb.take_console()
    lcd.chip.wait_quiet()
    assert not lcd.chip.glass.blank
    try:
        follow(only("spi0.0: the console draws on /dev/fb1"))
    finally:
        Path("/sys/class/vtconsole/vtcon1/bind").write_text("1")
        # Only a real move makes the console forget that it was last sent to fb1.
        for node in (lcd.node, "/dev/fb0"):
            with graphic.Framebuffer(node) as fb:
                fb.take_console()


def test_bus_fails(kernel_log):
    kernel_log.expect("st7066u 1-0027")
    chip = chips.St7066u(chips.Backpack())
    overlay.apply("st7066u-i2c")
    lcdctl.run("text", "before")
    chip.unplug()
    assert "did not reach the display" in lcdctl.refusal("text", "after")
    only("1-0027: its bus fails")
    chip.heal()


def test_graphic_display_that_stops_answering(kernel_log):
    kernel_log.expect("bus error")
    lcd = graphic.connect("st7571-i2c")
    lcd.chip.unplug()
    assert "did not reach the display" in lcdctl.refusal("pattern")
    only("1-003f: its bus fails")
    lcd.chip.heal()
    assert not findings()


def test_backlight_off_and_contrast_zero():
    lcd = graphic.connect("st7571", {"backlight": 21}, pin_bl=21)
    lcdctl.run("backlight", "off")
    follow(only("its backlight is off", "note"))
    assert lcd.chip.backlight

    lcdctl.run("contrast", 0)
    follow(only("its contrast is 0", "note"))
    assert lcd.chip["ev"] > 0


def test_brightness_zero():
    tft_bench.connect("dpi")
    (tft_bench.BACKLIGHT / "brightness").write_text("0")
    follow(*(note for note in findings("note") if "tft0163: its brightness is 0" in note))
    assert "name its framebuffer" in lcdctl.refusal("show")


def test_user_without_access():
    lcdctl.connect_16x2()
    only("cannot write to .*/text: Permission denied.*video group", user=1000)
    assert "use sudo" in lcdctl.refusal("text", "hello", user=1000)

    lcdctl.unbind(lcdctl.LCD)
    Path("/proc/sys/kernel/dmesg_restrict").write_text("1")
    only("log cannot be read.*sudo lcdctl doctor", user=1000)
