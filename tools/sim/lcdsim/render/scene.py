# SPDX-License-Identifier: GPL-2.0
"""All displays at one moment, and the line of JSON in which that travels to the host."""

import json
from base64 import b64decode, b64encode
from dataclasses import dataclass, replace
from typing import Any

from PIL import Image

from .looks import LOOKS
from .view import Sight, View


@dataclass(frozen=True)
class Scene:
    """Each display by name, at a time in the guest's seconds."""

    time: float
    sights: dict[str, Sight]


def _pack(sight: Sight) -> dict[str, Any]:
    if isinstance(sight, View):
        return {**vars(sight), "look": sight.look.name,
                "cells": [[_pack(cell) for cell in cells] for cells in sight.cells]}
    return {"mode": sight.mode, "size": sight.size, "data": b64encode(sight.tobytes()).decode()}


def _unpack(fields: dict[str, Any]) -> Any:
    if "data" in fields:
        return Image.frombytes(fields["mode"], fields["size"], b64decode(fields["data"]))
    return replace(View(**fields), look=LOOKS[fields["look"]],
                   cells=[[_unpack(cell) for cell in cells] for cells in fields["cells"]])


def encode(scene: Scene) -> bytes:
    sights = {name: _pack(sight) for name, sight in scene.sights.items()}
    return json.dumps([scene.time, sights]).encode() + b"\n"


def decode(line: bytes) -> Scene:
    time, sights = json.loads(line)
    return Scene(time, {name: _unpack(fields) for name, fields in sights.items()})
