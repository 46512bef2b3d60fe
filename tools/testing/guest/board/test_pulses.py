# SPDX-License-Identifier: GPL-2.0
"""The drivers' own wait makes a strobe long enough, however quickly a board sets its lines.

The guest sets them so slowly that a wait far too short would break no rule of the models.
But timing_percent stretches the wait alone, which tells the two apart.
"""

import pytest

import graphic
from st7066u_rig import on_gpio

# A display, and its datasheet's shortest pulse
DISPLAYS = {
    "st7066u at 3 V": (on_gpio, 460),
    "st7920": (lambda **given: graphic.connect("st7920", **given), 140),
    "st7920 read at 2.7 V": (lambda **given: graphic.connect_small("st7920", **given), 320),
    "st7571": (lambda **given: graphic.connect("st7571-8080", **given), 250),
}


def pulse_ns(connect, percent):
    lcd = connect(timing_percent=percent)
    with lcd.chip, lcd.overlay:
        return lcd.chip.pulse_ns


@pytest.mark.parametrize("connect, least_ns", DISPLAYS.values(), ids=DISPLAYS)
def test_the_wait_alone_is_a_whole_pulse(connect, least_ns):
    wait_ns = (pulse_ns(connect, 1000) - pulse_ns(connect, 100)) / 9
    # The guest's timer ticks every 16 ns.
    assert round(wait_ns, -1) >= least_ns
