# SPDX-License-Identifier: GPL-2.0
# boot: -c 4
"""Character displays under noise and faults."""

import itertools
import time
from contextlib import suppress
from pathlib import Path

import pytest

from abuse import BUS_ERROR, START_ERROR, assert_clean_exit, fail_each_allocation, upsets
from lcdsim import chips, mainline
from st7066u_rig import (ATTACH, BACKSLASH, GFC2002P, HEART, check_alive, folders, on_backpack,
                         on_gpio, write_dev_lcd)


@pytest.fixture(params=ATTACH)
def lcd(request):
    return ATTACH[request.param]()


def only(*kinds):
    return pytest.mark.parametrize("lcd", kinds, indirect=True)


def show_everything(lcd):
    """Put up a user's glyph, one of the font's, a shift and a cursor; return that glass."""
    lcd.write(f"\n\x1b[LI\x1b[Lb\x1b[L+\x1b[LG5{HEART.hex()};\x05 and \\\nsecond\x1b[LR")
    glass = lcd.glass
    assert list(glass.glyphs.items()) == [((0, 1), HEART), ((0, 7), BACKSLASH)]
    assert (glass.text[0][2:7], glass.text[1].rstrip()) == (" and ", " second")
    assert glass.cursors == (chips.Cursor(1, 7, True, False),)
    assert lcd.lit
    return glass


def test_repair_undoes_noise(lcd):
    right = show_everything(lcd)
    for upset in upsets(lcd.chip):
        lcd["repair"] = 1
        assert (lcd.chip.glass, lcd.chip.backlight) == (right, True), upset


@only("4-bit", "backpack")
def test_periodic_repair_undoes_noise(lcd):
    right = show_everything(lcd)
    lcd["repair_interval_ms"] = 1000
    for upset in upsets(lcd.chip):
        time.sleep(1.1)
        assert (lcd.glass, lcd.lit) == (right, True), upset


def test_repair_puts_out_a_backpack_that_a_power_cut_lit():
    lcd = on_backpack(backlight_on=False)
    lcd.chip.cut_power()
    assert lcd.lit
    lcd["repair"] = 1
    assert not lcd.lit


def test_repair_of_a_healthy_display_is_invisible(lcd):
    lcd.write("\x1b[L+Łódź\nsecond")
    before = lcd.glass
    lcd.chip.reset_counters()
    lcd.chip.record()
    lcd["repair"] = 1
    assert lcd.chip.counters.data >= 80
    assert [(frame.glass, frame.backlight) for frame in lcd.chip.history()] == [(before, True)]
    assert lcd.chip.counters.backlight_changes == 0


@only("4-bit", "8-bit", "backpack")
def test_probe_from_every_warm_state(lcd):
    states = [{"four_bit": 0}, {"four_bit": 1}]
    states += [{"four_bit": 1, "half_byte": 1, "nibble": nibble} for nibble in range(16)]
    for seed, state in enumerate(states):
        lcd.unbind()
        lcd.chip.scramble(seed)
        lcd.chip.set(upset=False, **{"half_byte": 0, **state})
        lcd.bind()
        assert lcd.write("warm\nboot")[:2] == ["warm", "boot"], state
        assert lcd.glass.cursors == ()


@pytest.mark.parametrize("partial", [False, True], ids=["lost", "cut short"])
def test_each_transfer_fails_in_turn(kernel_log, partial):
    kernel_log.expect(BUS_ERROR)
    lcd = on_backpack(400_000)
    for nth in itertools.count(1):
        lcd.write("\f\x1b[L-")
        lcd.chip.fail_transfers(nth, partial=partial)
        write_dev_lcd(f"\x1b[LI\x1b[L+round {nth}\n{'-' * nth}")
        time.sleep(0.3)
        assert (lcd.rows, lcd.lit) == ([f"round {nth}", "-" * min(nth, 16)], True)
        if not lcd.chip.failed_transfers:
            break
        assert len(kernel_log.find(BUS_ERROR)) == nth
    assert nth > 8


def test_an_outage_is_logged_once_and_retried_ever_less_often(kernel_log):
    kernel_log.expect(BUS_ERROR)
    lcd = on_backpack()
    lcd.chip.unplug()
    for second in range(30):
        write_dev_lcd(f"\fsecond {second}")
        time.sleep(1)
    assert 10 < lcd.chip.failed_transfers < 30
    with pytest.raises(OSError):
        lcd["text"]

    lcd.chip.heal()
    time.sleep(2.5)
    assert lcd.rows == ["second 29", ""]
    assert len(kernel_log.find(BUS_ERROR)) == 1


def test_each_transfer_of_a_start_up_fails_in_turn(kernel_log):
    """The first are the probe's, which looks for the backpack."""
    kernel_log.expect(f"no answer at address|failed with error -5|{START_ERROR}")
    lcd, refused = on_backpack(), 0
    for nth in itertools.count(1):
        lcd.unbind()
        lcd.chip.fail_transfers(nth)
        with suppress(OSError):
            lcd.bind()
        if not lcd.chip.failed_transfers:
            break
        if not folders():
            refused += 1
            lcd.bind()
        check_alive(lcd)
    assert len(kernel_log.find("no answer at address")) == refused > 0
    assert len(kernel_log.find(START_ERROR)) == nth - 1 - refused > 4


@only("4-bit", "backpack")
def test_each_allocation_of_a_probe_fails_in_turn(kernel_log, lcd):
    lcd.unbind()
    refused = 0
    for nth in fail_each_allocation(kernel_log, "bind", lambda: lcd.folder):
        if not folders():
            refused += 1
            lcd.bind()
        assert lcd.write(f"round {nth}") == [f"round {nth}", ""]
        lcd.unbind()
    assert refused > 5


def test_each_allocation_fails_while_dev_lcd_is_registered(kernel_log):
    """Only the first probe registers it, unless hd44780 has taken it away since."""
    lcd = on_gpio()
    theirs = chips.St7066u(GFC2002P)

    def start_afresh():
        if folders():
            assert lcd.write("working") == ["working", ""]
            lcd.unbind()
        if Path("/dev/lcd").exists():
            mainline.hd44780(theirs).remove()
        assert not Path("/dev/lcd").exists()

    start_afresh()
    for _ in fail_each_allocation(kernel_log, "bind", lambda: lcd.folder):
        start_afresh()
    lcd.bind()
    check_alive(lcd)


def test_nothing_has_leaked():
    assert_clean_exit("st7066u")
