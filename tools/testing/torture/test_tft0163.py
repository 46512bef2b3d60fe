# SPDX-License-Identifier: GPL-2.0
# boot: -c 4
"""The TFT-0163 loses its driver, overlay, memory and power under a client that holds on."""

import itertools
import random
import subprocess
import threading
import time
from math import inf
from pathlib import Path

import pytest

import tft_bench as bench
from abuse import assert_clean_exit, fail_each_allocation
from lcdsim import kernel, kms, overlay, tft
from tft_bench import POWER_DOWN, POWER_UP

MODULE = "panel-gtk-tft0163"
# Every wait is short and ordered, so that rounds are cheap and their order is still checked.
QUICK = {"vcc_on_ms": 1, "bl_on_ms": 1, "bl_off_ms": 1, "cycle_ms": 1}
QUICK_WINDOWS = tft.Windows((1, inf), (1, inf), (1, inf), (0, inf), (1, inf))


def connect(route="dpi", **options):
    panel = bench.attach(route, windows=QUICK_WINDOWS, **options)
    overlay.apply(f"tft0163-{route}", **QUICK)
    return panel


@pytest.mark.parametrize("route, rounds", [("dpi", 100), ("dsi", 20)])
def test_bind_and_unbind(route, rounds):
    panel = connect(route, pi=5)
    with kms.Card() as card:
        card.show(bench.picture(6))
        for _ in range(rounds):
            bench.unbind()
            bench.bind()
        assert bench.shows(panel, 6)
    assert panel.state.edges == (POWER_UP + POWER_DOWN) * (rounds + 1)


def test_client_blanks_while_the_driver_comes_and_goes(kernel_log):
    kernel_log.expect(bench.SKIPPED)
    panel = connect(pi=5, console=True)
    chance, stop = random.Random(163), threading.Event()

    def flicker():
        for action in itertools.cycle((card.blank, card.unblank)):
            if stop.wait(chance.uniform(0, 0.01)):
                return
            action()

    with kms.Card() as card:
        card.show(bench.picture(6))
        client = threading.Thread(target=flicker)
        client.start()
        for action in (bench.unbind, bench.bind) * 30:
            time.sleep(chance.uniform(0, 0.01))
            action()
        stop.set()
        client.join()
        card.unblank()
        assert bench.shows(panel, 6)


def test_overlay_removal_and_module_reload():
    """Each client outlives its host and panel, and some outlive the next ones too."""
    panel = bench.attach("dpi")
    for _ in range(2):
        cards = []
        for _ in range(2):
            applied = overlay.apply("tft0163-dpi")
            cards.append(kms.Card())
            cards[-1].show()
            applied.remove()
            assert bench.is_off(panel)
        for card in cards:
            assert subprocess.run(["rmmod", MODULE], capture_output=True).returncode
            with pytest.raises(OSError, match="No such device"):
                card.unblank()
            card.close()
        kernel.rmmod(MODULE)
    assert panel.state.edges == (POWER_UP + POWER_DOWN) * 4


def test_dsi_overlay_removal():
    """With no client left, because Linux 6.12 frees the bridge under one."""
    panel = bench.attach("dsi")
    for _ in range(2):
        with overlay.apply("tft0163-dsi"), kms.Card() as card:
            card.show()
        kernel.rmmod(MODULE)
    assert panel.state.edges == (POWER_UP + POWER_DOWN) * 2


def test_host_comes_and_goes():
    panel = connect()
    host = Path("/sys/bus/platform/drivers/lcdsim-video/dpi")
    for _ in range(5):
        with kms.Card() as card:
            card.show()
            kernel.unbind(host)
            bench.unbind()
            bench.bind()
        kernel.bind(host)
    assert panel.state.edges == (POWER_UP + POWER_DOWN) * 5


@pytest.mark.parametrize("pi", [4, 5])
def test_suspend(pi):
    panel = connect(pi=pi)
    with kms.Card() as card:
        card.show(bench.picture(6))
        for _ in range(3):
            kernel.suspend()
        assert bench.shows(panel, 6)
    assert panel.state.edges == (POWER_UP + POWER_DOWN) * 4


def unbound_panels():
    """The links that ever more panels would have in the driver's folder."""
    node = '{ compatible = "gtk,tft-0163"; power-supply = <&vdd_3v3_reg>; };'
    for batch in itertools.count():
        names = [f"tft0163-{batch}-{number}" for number in range(50)]
        kernel.store("/sys/bus/platform/drivers_autoprobe", 0)
        try:
            overlay.apply_source("&{/} { %s };" % "".join(name + node for name in names))
        finally:
            kernel.store("/sys/bus/platform/drivers_autoprobe", 1)
        yield from (bench.DRIVER / name for name in names)


def test_each_allocation_of_a_first_probe_fails(kernel_log):
    """Only a device's first probe makes its panel, so each success moves on to another device."""
    kernel.modprobe(MODULE)
    links = unbound_panels()
    link, refused = next(links), 0
    for _ in fail_each_allocation(kernel_log, "bind", lambda: link):
        if link.exists():
            kernel.unbind(link)
            link = next(links)
        else:
            refused += 1
    assert refused > 10


@pytest.mark.parametrize("step", ["bind", "unbind"])
def test_each_allocation_fails_under_a_client(kernel_log, step):
    kernel_log.expect(f"cannot (stop|restart) the video|{bench.SKIPPED}")
    # The driver core needs memory to remove the link to the regulator, and then trips over it.
    kernel_log.expect("free device link symlinks|WARNING: .* devlink_remove_symlinks|"
                      "duplicate filename .*/consumer:platform:tft0163")
    panel = connect(pi=5)
    with kms.Card() as card:
        card.show(bench.picture(6))
        if step == "bind":
            bench.unbind()
        for _ in fail_each_allocation(kernel_log, step, lambda: bench.DRIVER / bench.DEVICE.name):
            if not bench.bound():
                assert bench.is_off(panel)
                bench.bind()
            if not panel.duty:
                card.blank()
                card.unblank()
            assert panel.state.video and panel.duty
            if step == "bind":
                bench.unbind()
        if step == "bind":
            bench.bind()
        assert bench.shows(panel, 6)
    assert kernel_log.find("cannot (stop|restart) the video")
    if step == "bind":
        # One allocation leads to this, late in the probe: a sweep that skips would miss it.
        assert len(kernel_log.find("Failed to duplicate mode")) == 1


@pytest.mark.parametrize("driver, device", [
    ("reg-fixed-voltage", "tft0163-vcc"), ("pwm-backlight", "tft0163-backlight")])
def test_supplier_comes_and_goes(driver, device, kernel_log):
    # A regulator keeps its folder until the driver core has freed its links, which it does later.
    kernel_log.expect("debugfs: Directory 'tft0163-vcc' with parent 'regulator' already present")
    panel = connect()
    supplier = Path("/sys/bus/platform/drivers", driver, device)
    with kms.Card() as card:
        card.show(bench.picture(6))
        kernel.unbind(supplier)
        assert bench.is_off(panel)
        with pytest.raises(OSError):
            bench.bind()
        kernel.bind(supplier)
        overlay.settle()
        assert bench.shows(panel, 6)


def test_supply_fails_again_and_again(kernel_log):
    kernel_log.expect(f"cannot enable power-supply|{bench.SKIPPED}")
    panel = tft.attach(tft.Wiring(vcc="low", led_pwm="high"))
    bench.apply_native("gtk,lvds-enable-gpios = <&gpio 19 0>;")
    with kms.Card() as card:
        card.show(bench.picture())
        for _ in range(20):
            card.blank()
            panel.fail_supply()
            card.unblank()
            time.sleep(0.1)
            assert bench.is_off(panel)
            card.unblank()
        assert bench.shows(panel, 8)
    assert panel.state.edges == (POWER_UP + POWER_DOWN) * 21


def test_nothing_has_leaked():
    assert_clean_exit(MODULE)
