# SPDX-License-Identifier: GPL-2.0
"""Watches the displays from within the guest."""

import time
from collections.abc import Iterator
from contextlib import suppress
from threading import Event

from . import board, chips, tft
from .render import view
from .render.scene import Scene

_PERIOD_S = 0.04
# An ST7066U at its typical clock
_BLINK_S = 0.38
# The TFT is sent at a third of its size.
_TFT_REDUCTION = 3


def settle() -> None:
    """Let the drivers finish, unless a picture never stops changing."""
    for model in chips.attached():
        if isinstance(model, chips.Display):
            with suppress(TimeoutError):
                model.wait_quiet(timeout=2)


def _traces() -> list[bytes]:
    """What differs whenever a display may look different, and is far quicker to get."""
    return [path.read_bytes()
            for path in (board.ROOT / "lines", *board.ROOT.glob("models/*/fields"))]


def _sights(block: bool) -> dict[str, view.Sight]:
    if panel := tft.attached():
        return {"tft0163": panel.image().reduce(_TFT_REDUCTION)}
    return {**view.attached(block)}


def scenes(stop: Event) -> Iterator[Scene]:
    """A scene for each change, and the last one again at the end."""
    seen, shown = None, None
    while True:
        ending, now = stop.is_set(), time.monotonic()
        block = now // _BLINK_S % 2 == 0
        try:
            if (traces := (block, _traces())) != seen or tft.attached() or ending:
                sights, seen = _sights(block), traces
                if sights != shown or ending:
                    shown = sights
                    yield Scene(now, sights)
        except FileNotFoundError:
            pass  # A model was pulled off meanwhile.
        if ending:
            return
        # The user's programs keep at least half of the time.
        stop.wait(max(_PERIOD_S, time.monotonic() - now))
