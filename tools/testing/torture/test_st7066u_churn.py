# SPDX-License-Identifier: GPL-2.0
# boot: -c 4
"""Character displays under churn and floods."""

import random
import threading
import time
from contextlib import contextmanager, suppress

import pytest

from abuse import assert_clean_exit, meanwhile, on_one_cpu, slab_kib
from lcdsim import kernel, overlay
from st7066u_rig import ATTACH, EIGHT_BIT, check_alive, on_backpack, on_gpio, write_dev_lcd


@contextmanager
def users(lcd):
    """Keep /dev/lcd open and write to it, and use the display's files, all the while."""
    def use_files():
        lcd["text"] = lcd["text"][::-1]
        lcd["dev_lcd"] = lcd["backlight_enable"] = 1

    with open("/dev/lcd", "wb", buffering=0) as held, open(lcd.folder / "text", "rb"), \
            meanwhile(lambda: held.write("\fŁódź\n\x1b[L*".encode()), use_files, pause=0.271):
        yield


# On GPIO lines the worker sleeps after every byte, which this kernel makes dear.
@pytest.mark.parametrize("kind, rounds", [("backpack", 100), ("8-bit", 14)])
def test_bind_and_unbind(kind, rounds):
    lcd = ATTACH[kind]()
    with users(lcd):
        for round_ in range(rounds):
            lcd.unbind()
            kernel.bind(lcd.folder)
            # Every other unbind comes at some point of the start-up.
            if round_ % 2:
                lcd.sync()
            time.sleep(round_ % 7 / 50)
    check_alive(lcd)


@pytest.mark.parametrize("kind, name", [("4-bit", "st7066u-16x2"), ("backpack", "st7066u-i2c")])
def test_overlay_removal_reload_and_suspend(kind, name):
    lcd = on_gpio() if kind == "4-bit" else on_backpack()
    with users(lcd):
        for round_ in range(6):
            if round_ % 3 == 0:
                lcd.overlay.remove()
                lcd.overlay = overlay.apply(name)
            elif round_ % 3 == 1:
                kernel.rmmod("st7066u")
                kernel.modprobe("st7066u")
            else:
                kernel.suspend()
            time.sleep(0.1)
    check_alive(lcd)


def noise(seed, size):
    """Random bytes, with enough pieces of escapes that many come about."""
    rng = random.Random(seed)
    pieces = [b"\x1b[L", b"\x1b[LG", b"\x1b[Lx", b"\x1b[Ly", b";", b"\n", b"\xcc\x81", b"3", b"1f",
              *(b"\x1b[L%c" % letter for letter in b"DdCcBb+-*fFnNlrLRk")]
    block = b"".join(rng.choice(pieces) + rng.randbytes(rng.choice((0, 0, 2, 40)))
                     for _ in range(size // 200))
    return block + rng.randbytes(size - len(block))


def test_a_flood_of_random_bytes():
    lcd = on_backpack(400_000, model={"cols": 20, "rows": 4}, display_width=20, display_height=4)
    write_dev_lcd(noise(7066, 1 << 19))
    rng = random.Random(7066)
    switches = "raw", "dev_lcd", "backlight_enable", "repair", "repair_interval_ms"
    for _ in range(64):
        lcd["text"] = rng.randbytes(4096)
        with suppress(OSError):
            lcd[rng.choice(switches)] = rng.randbytes(rng.choice((1, 2, 4096)))
    check_alive(lcd)


def test_several_threads_on_one_descriptor():
    lcd = on_gpio(40, 4, wiring=EIGHT_BIT)
    with open("/dev/lcd", "wb", buffering=0) as shared:
        threads = [threading.Thread(target=shared.write, args=(noise(seed, 1 << 15),))
                   for seed in range(4)]
        for thread in threads:
            thread.start()
        for thread in threads:
            thread.join()
    check_alive(lcd)


def test_a_writer_that_never_stops_does_not_starve_the_glass():
    lcd = on_gpio(wiring=EIGHT_BIT)
    lcd.write("\f")
    flood = b"".join(b"\f%d" % number for number in range(128000))
    lcd.chip.record()
    memory, start = slab_kib(), time.monotonic()
    with on_one_cpu():
        write_dev_lcd(flood)
    seconds = time.monotonic() - start
    assert seconds > 0.6, "the flood is too short to tell"
    assert max(frame.dwell_ns for frame in lcd.chip.history()) / 1e9 < seconds / 3
    assert slab_kib() - memory < 1024
    assert lcd.rows == ["127999", ""]


def test_nothing_has_leaked():
    assert_clean_exit("st7066u")
