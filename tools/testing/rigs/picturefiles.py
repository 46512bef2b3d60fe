# SPDX-License-Identifier: GPL-2.0
"""Picture files of the kinds that Pillow cannot write, for lcdctl's tests."""

import io
import re
import struct
import zlib

from PIL import Image

ADAM7 = ((0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2),
         (0, 1, 1, 2))

STORED_AS = {
    1: None, 2: Image.Transpose.FLIP_LEFT_RIGHT, 3: Image.Transpose.ROTATE_180,
    4: Image.Transpose.FLIP_TOP_BOTTOM, 5: Image.Transpose.TRANSPOSE,
    6: Image.Transpose.ROTATE_90, 7: Image.Transpose.TRANSVERSE, 8: Image.Transpose.ROTATE_270,
}
"""For each EXIF orientation, what a camera does to the upright picture."""


def saved(picture, kind, **options):
    file = io.BytesIO()
    picture.save(file, kind, **options)
    return file.getvalue()


def turned(picture, orientation, kind, **options):
    """The file of a camera that was held in one of the eight orientations."""
    exif = Image.Exif()
    exif[0x0112] = orientation
    if STORED_AS[orientation] is not None:
        picture = picture.transpose(STORED_AS[orientation])
    return saved(picture, kind, exif=exif.tobytes(), **options)


def chunk(name, data):
    return struct.pack(f">I4s{len(data)}sI", len(data), name, data, zlib.crc32(name + data))


def png(size, depth, colour_type, scanlines, interlaced=False, chunks=()):
    header = struct.pack(">IIBBBBB", *size, depth, colour_type, 0, 0, interlaced)
    data = zlib.compress(b"".join(b"\0" + line for line in scanlines))
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        chunk(*part) for part in ((b"IHDR", header), *chunks, (b"IDAT", data), (b"IEND", b"")))


def rows_of(picture):
    data = picture.tobytes()
    stride = len(data) // picture.height
    return [data[at:at + stride] for at in range(0, len(data), stride)]


def interlaced_png(gray):
    rows = rows_of(gray)
    return png(gray.size, 8, 0, [row[x::dx] for x, y, dx, dy in ADAM7 for row in rows[y::dy]
                                 if row[x::dx]], interlaced=True)


def deep_png(picture):
    """16 bits a sample, from an L or RGB picture. Only the high bytes carry it."""
    rows = []
    for row in rows_of(picture):
        rows.append(bytearray(b"\x80" * 2 * len(row)))
        rows[-1][::2] = row
    return png(picture.size, 16, 2 if picture.mode == "RGB" else 0, rows)


def resized_jpeg(jpeg, size):
    """A JPEG whose header claims another size."""
    at = re.search(b"\xff[\xc0\xc2]", jpeg).start() + 5
    return jpeg[:at] + struct.pack(">HH", size[1], size[0]) + jpeg[at + 4:]


def large_jpeg(width, height):
    """A baseline colour JPEG, black above and white below.

    It is two strips of 16 rows repeated between restart markers, which is quick to make.
    """
    strips = []
    for colour in ("black", "white"):
        jpeg = saved(Image.new("RGB", (width, 16), colour), "JPEG", subsampling="4:2:0")
        scan = jpeg.index(b"\xff\xda")
        data = scan + 2 + jpeg[scan + 3]
        strips.append(jpeg[data:-2])

    count = -(-height // 16)
    body = b"".join(strips[2 * i >= count] + bytes((0xFF, 0xD0 + i % 8)) for i in range(count))
    restart = struct.pack(">HHH", 0xFFDD, 4, -(-width // 16))
    return resized_jpeg(jpeg[:scan] + restart + jpeg[scan:data] + body[:-1] + b"\xd9",
                        (width, height))
