# SPDX-License-Identifier: GPL-2.0
"""Several displays in one terminal."""

from collections.abc import Collection

from . import terminal
from .view import Sight

Lines = dict[tuple[int, int], str]
"""Each by the row and column at which it starts."""

_COARSEST = 32


def _pack(drawings: list[list[str]], rows: int, columns: int) -> Lines | None:
    """Fill column after column, and use as few rows as can be."""
    widths = [max(map(terminal.width, drawing)) for drawing in drawings]
    for height in range(max(map(len, drawings), default=0), rows + 1):
        lines: Lines = {}
        top = left = right = 0
        for drawing, width in zip(drawings, widths):
            if top + len(drawing) > height:
                top, left = 0, right + 1
            lines |= {(row, left): line for row, line in enumerate(drawing, top)}
            top, right = top + len(drawing), max(right, left + width)
        if right <= columns:
            return lines
    return None


def fit(sights: Collection[Sight], rows: int, columns: int, finest: int = 1) -> tuple[int, Lines]:
    """The finest scale at which all fit, and their drawings at that."""
    for scale in range(finest, _COARSEST):
        drawings = [terminal.draw(sight, True, scale).split("\n") for sight in sights]
        if (lines := _pack(drawings, rows, columns)) is not None:
            return scale, lines
    return _COARSEST, {(0, 0): "The terminal is too small for the displays."}
