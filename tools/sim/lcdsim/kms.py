# SPDX-License-Identifier: GPL-2.0
"""A small DRM client, for a card with one connector and one CRTC."""

import ctypes
import fcntl
import mmap
import struct
from pathlib import Path
from typing import Self

from PIL import Image

# Request numbers and argument layouts of <drm/drm_mode.h>
_SET_CLIENT_CAP = 0x0D, "2Q"
_GETRESOURCES = 0xA0, "4Q8I"
_SETCRTC = 0xA2, "Q7I68s"
_GETCONNECTOR = 0xA7, "4Q12I"
_GETPROPERTY = 0xAA, "2Q2I32s2I"
_SETPROPERTY = 0xAB, "Q2I"
_ADDFB = 0xAE, "7I"
_CREATE_DUMB = 0xB2, "6IQ"
_MAP_DUMB = 0xB3, "2IQ"
_OBJ_GETPROPERTIES = 0xB9, "2Q3I4x"
_ATOMIC = 0xBC, "2I6Q"

_MODE_BYTES = 68
_MOST = 16
_DPMS_ON, _DPMS_OFF = 0, 3
_CAP_ATOMIC = 3
_NONBLOCK, _ALLOW_MODESET = 0x200, 0x400


def connector_folder() -> Path:
    """The sysfs folder of the connector, such as /sys/class/drm/card0-DPI-1."""
    (folder,) = Path("/sys/class/drm").glob("card*-*")
    return folder


class Card:
    """The open card, as its master. Closing it takes its picture down."""

    def __init__(self) -> None:
        name = connector_folder().name.partition("-")[0]
        self._file = open(f"/dev/dri/{name}", "r+b", buffering=0)
        self._maps: list[mmap.mmap] = []

        self._crtc, self._connector = ctypes.c_uint32(), ctypes.c_uint32()
        self._call(_GETRESOURCES, 0, ctypes.addressof(self._crtc),
                   ctypes.addressof(self._connector), 0, 0, 1, 1, *[0] * 5)
        # Asking for no modes makes the kernel probe for them.
        self._call(_GETCONNECTOR, *[0] * 8, self._connector.value, *[0] * 7)

        modes = ctypes.create_string_buffer(_MODE_BYTES * _MOST)
        self._call(_GETCONNECTOR, 0, ctypes.addressof(modes), 0, 0, _MOST, 0, 0, 0,
                   self._connector.value, *[0] * 7)
        self._mode = modes.raw[:_MODE_BYTES]
        self._dpms = self._property(self._connector.value, b"DPMS")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        for mapping in self._maps:
            mapping.close()
        self._file.close()

    def _ioctl(self, request: tuple[int, str], *fields: int | bytes) -> bytes:
        number, layout = request
        argument = struct.pack(layout, *fields)
        return fcntl.ioctl(self._file, 0xC0006400 | len(argument) << 16 | number, argument)

    def _call(self, request: tuple[int, str], *fields: int) -> tuple[int, ...]:
        return struct.unpack(request[1], self._ioctl(request, *fields))

    def _property_name(self, number: int) -> bytes:
        return self._ioctl(_GETPROPERTY, 0, 0, number, 0, b"", 0, 0)[24:56].rstrip(b"\0")

    def _property(self, owner: int, name: bytes) -> int:
        numbers, values = (ctypes.c_uint32 * _MOST)(), (ctypes.c_uint64 * _MOST)()
        self._call(_OBJ_GETPROPERTIES, ctypes.addressof(numbers), ctypes.addressof(values),
                   _MOST, owner, 0)
        return next(int(number) for number in numbers if self._property_name(number) == name)

    def show(self, picture: Image.Image | None = None) -> None:
        """Set the preferred mode, with a picture of its size, or black."""
        width, height = struct.unpack_from("4xH8xH", self._mode)
        *_, handle, pitch, size = self._call(_CREATE_DUMB, height, width, 32, 0, 0, 0, 0)
        offset = self._call(_MAP_DUMB, handle, 0, 0)[2]
        self._maps.append(mmap.mmap(self._file.fileno(), size, offset=offset))
        if picture:
            if picture.size != (width, height):
                raise ValueError(f"the picture is {picture.size}, the mode {width, height}")
            self._maps[-1].write(picture.convert("RGB").tobytes("raw", "BGRX", pitch))
        framebuffer = self._call(_ADDFB, 0, width, height, pitch, 32, 24, handle)[0]
        self._ioctl(_SETCRTC, ctypes.addressof(self._connector), 1, self._crtc.value,
                    framebuffer, 0, 0, 0, 1, self._mode)

    def blank(self) -> None:
        self._call(_SETPROPERTY, _DPMS_OFF, self._dpms, self._connector.value)

    def unblank(self) -> None:
        self._call(_SETPROPERTY, _DPMS_ON, self._dpms, self._connector.value)

    def start_unblank(self) -> None:
        """Unblank with a commit that does not block, as a compositor may."""
        self._call(_SET_CLIENT_CAP, _CAP_ATOMIC, 1)
        active = ctypes.c_uint32(self._property(self._crtc.value, b"ACTIVE"))
        count, value = ctypes.c_uint32(1), ctypes.c_uint64(1)
        self._call(_ATOMIC, _NONBLOCK | _ALLOW_MODESET, 1, ctypes.addressof(self._crtc),
                   ctypes.addressof(count), ctypes.addressof(active), ctypes.addressof(value), 0, 0)
