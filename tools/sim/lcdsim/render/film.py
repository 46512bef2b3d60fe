# SPDX-License-Identifier: GPL-2.0
"""Scenes as an animated GIF. It is written as they come, so its length costs no memory."""

from collections.abc import Iterable, Iterator
from typing import BinaryIO

from PIL import GifImagePlugin, Image, ImageChops, ImageOps

from . import photo, sheet
from .scene import Scene

_LARGEST = (880, 472)
_TRANSPARENT = 255
# Browsers slow down a frame that is shorter.
_SHORTEST_MS = 20
_LONGEST_MS = 3000


def _timed(scenes: Iterable[Scene]) -> Iterator[tuple[Scene, int]]:
    """Each scene with the ms that it stays. Long pauses are cut, and the last scene gets one."""
    last = None
    for scene in scenes:
        if last and last.sights:
            ms = round(scene.time * 100) * 10 - round(last.time * 100) * 10
            yield last, min(max(ms, _SHORTEST_MS), _LONGEST_MS)
        last = scene
    if last and last.sights:
        yield last, _LONGEST_MS


def _frame(picture: Image.Image, changed: Image.Image, ms: int) -> list[bytes]:
    """The pixels in the mask `changed`, with a palette of their own."""
    box = changed.getbbox() or (0, 0, 1, 1)
    part = picture.crop(box).quantize(_TRANSPARENT)
    part.putpalette(bytes(part.getpalette()).ljust(3 * 256, b"\0"))
    part.paste(_TRANSPARENT, mask=ImageOps.invert(changed.crop(box)))
    return list(GifImagePlugin.getdata(part, box[:2], duration=ms, transparency=_TRANSPARENT,
                                       disposal=1, include_color_table=True))


def write(scenes: Iterable[Scene], gif: BinaryIO) -> None:
    """The first scene sets the size."""
    before = None
    for scene, ms in _timed(scenes):
        picture = sheet.arrange([photo.of(sight) for sight in scene.sights.values()])
        if before is None:
            picture = ImageOps.contain(picture, _LARGEST)
            header, _ = GifImagePlugin.getheader(Image.new("P", picture.size), info={"loop": 0})
            gif.writelines(header)
            changed = Image.new("L", picture.size, 255)
        else:
            picture = ImageOps.pad(picture, before.size, color=picture.getpixel((0, 0)))
            changed = ImageChops.difference(picture, before).convert("L").point([0] + [255] * 255)
        gif.writelines(_frame(picture, changed, ms))
        before = picture
    gif.write(b";")
