# SPDX-License-Identifier: GPL-2.0
"""Seeded property tests of lcdctl's decoders and scaler, built with ASan and UBSan."""

import io
import os
import random
import struct
import subprocess
from pathlib import Path

import pytest
from PIL import Image, ImageChops

import picturefiles
from host import HERE, TOP, need
from picturefiles import saved

LCDCTL = TOP / "tools/lcdctl"
SANITIZERS = {"ASAN_OPTIONS": "abort_on_error=1:detect_leaks=0",
              "UBSAN_OPTIONS": "abort_on_error=1"}


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    """Decode files; return for each its output, or the message (a str) that refused it."""
    need("libpng-dev", "libjpeg-dev")
    folder = tmp_path_factory.mktemp("decode")
    sources = [*LCDCTL.glob("picture/*.c"), LCDCTL / "base/util.c", HERE / "lcdctl-decode.c"]
    subprocess.run(["gcc", "-D_GNU_SOURCE", "-g", "-fsanitize=address,undefined",
                    "-fno-sanitize-recover=all", f"-I{LCDCTL}", "-o", folder / "decode", *sources,
                    "-lpng", "-ljpeg"], check=True)

    def decode(files, box=(0, 0), suffix=""):
        paths = [folder / f"{number}{suffix}" for number in range(len(files))]
        for path, data in zip(paths, files):
            path.write_bytes(data)
        statuses = subprocess.check_output([folder / "decode", *map(str, box), *paths],
                                           env={**os.environ, **SANITIZERS}).split()
        results = []
        for path, data, status in zip(paths, files, statuses, strict=True):
            output = Path(f"{path}.out").read_bytes()
            assert status in (b"0", b"256"), f"{data[:200]}\n{output.decode()}"
            results.append(output if status == b"0" else output.decode())
        return results

    return decode


def opened(result):
    assert isinstance(result, bytes), result
    return Image.open(io.BytesIO(result))


def distance(a, b):
    assert a.size == b.size
    return max(high for _, high in ImageChops.difference(a, b.convert("RGB")).getextrema())


def noise(rng, size, mode="RGB"):
    return Image.frombytes(mode, size, rng.randbytes(size[0] * size[1] * len(mode)))


def damaged(rng, data):
    data = bytearray(data)
    for _ in range(rng.randint(1, 4)):
        at = rng.randrange(min(len(data), rng.choice((20, 80, 10000))) or 1)
        data[at:at + rng.randint(0, 2)] = rng.choice(
            (b"", b"0", b"#", b" ", b"\n", b"\xff", b"99999", b"4294967296", rng.randbytes(1)))
    return bytes(data)


def random_netpbm(rng, size):
    """A valid file of any kind, spelled in any way, and the pixels that it means."""
    def gap():
        return rng.choice((" ", "\n", "\r\n", "\t ", " # 12 x\n", "#\r"))

    kind = rng.randint(1, 7)
    maxval = 1 if kind in (1, 4) else rng.choice((1, 3, 255, 256, 65535, rng.randint(1, 65535)))
    depth = rng.randint(1, 4) if kind == 7 else 3 if kind in (3, 6) else 1
    pixels = [[rng.randint(0, maxval) for _ in range(depth)] for _ in range(size[0] * size[1])]
    samples = sum(pixels, [])

    if kind == 7:
        name = ("GRAYSCALE", "GRAYSCALE_ALPHA", "RGB", "RGB_ALPHA")[depth - 1]
        lines = [f"WIDTH {size[0]}", f"HEIGHT {size[1]}", f"DEPTH {depth}", f"MAXVAL {maxval}",
                 f"TUPLTYPE {name}", "# WIDTH 1"]
        header = "\n".join(("P7", *rng.sample(lines, len(lines)), "ENDHDR\n"))
    else:
        numbers = size if kind in (1, 4) else (*size, maxval)
        header = f"P{kind}" + "".join(f"{gap()}{n}" for n in numbers) + rng.choice(" \n")

    if kind == 1:
        body = rng.choice(("", gap())).join(str(1 - bit) for bit in samples).encode()
    elif kind <= 3:
        body = gap().join(map(str, samples)).encode()
    elif kind == 4:
        body = Image.frombytes("1", size, bytes(samples), "raw", "1;8").tobytes("raw", "1;I")
    else:
        body = struct.pack(f">{len(samples)}{'H' if maxval > 255 else 'B'}", *samples)

    meant = []
    for pixel in pixels:
        alpha = pixel.pop() / maxval if depth % 2 == 0 else 1
        meant += [round(255 * (value / maxval * alpha + 1 - alpha)) for value in (pixel * 3)[:3]]
    return header.encode() + body, Image.frombytes("RGB", size, bytes(meant))


@pytest.mark.parametrize("size", [(1, 1), (8, 3), (13, 5)])
def test_netpbm_of_every_kind_gives_its_pixels(run, size):
    rng = random.Random(size[0])
    files, meant = zip(*(random_netpbm(rng, size) for _ in range(60)))
    for file, result, picture in zip(files, run(files, size), meant):
        assert distance(opened(result), picture) <= (1 if file.startswith(b"P7") else 0), file


def test_damaged_netpbm_is_refused_or_fits(run):
    rng = random.Random(1)
    results = run([damaged(rng, random_netpbm(rng, (5, 3))[0]) for _ in range(400)], (16, 8))
    refusals = [result for result in results if isinstance(result, str)]
    assert 100 < len(refusals) < 400
    assert all(message.count("\n") == 1 for message in refusals)
    for picture in (opened(result) for result in results if isinstance(result, bytes)):
        assert picture.width == 16 and picture.height <= 8 or \
            picture.height == 8 and picture.width <= 16


@pytest.mark.parametrize("kind, options", [("PPM", {}), ("PNG", {}), ("JPEG", {}),
                                           ("JPEG", {"progressive": True})])
def test_a_file_cut_anywhere_is_refused(run, kind, options):
    rng = random.Random(2)
    file = saved(noise(rng, (24, 16)), kind, **options)
    cuts = [1, 2, len(file) - 2, len(file) - 1, *rng.sample(range(1, len(file)), 36)]
    for result in run([file[:cut] for cut in cuts], (8, 8)):
        assert isinstance(result, str) and "truncated" in result


def test_damaged_png_and_jpeg_do_no_harm(run):
    rng = random.Random(3)
    files = [picturefiles.turned(noise(rng, (24, 16)), 6, kind) for kind in ("PNG", "JPEG")]
    results = run([damaged(rng, file) for file in files * 60], (8, 8))
    assert sum(isinstance(result, str) for result in results) > 60


def random_exif(rng, orientation):
    order = rng.choice("<>")
    kind, layout = rng.choice(((3, "H2x"), (4, "I")))
    entries = [struct.pack(f"{order}HHI4s", rng.choice((0x10F, 0x1201, 0x8769)), 3, 1,
                           rng.randbytes(4)) for _ in range(rng.randrange(6))]
    entries.insert(rng.randint(0, len(entries)),
                   struct.pack(f"{order}HHI{layout}", 0x112, kind, 1, orientation))
    padding = rng.randbytes(rng.randrange(20))
    return (b"II" if order == "<" else b"MM") + struct.pack(f"{order}HI", 42, 8 + len(padding)) + \
        padding + struct.pack(f"{order}H", len(entries)) + b"".join(entries)


def test_exif_of_any_layout_puts_the_picture_upright(run):
    rng = random.Random(4)
    upright = noise(rng, (5, 3), "L")
    files = []
    for orientation in [*range(11), 65535] * 8:
        turn = picturefiles.STORED_AS.get(orientation)
        stored = upright if turn is None else upright.transpose(turn)
        files.append(picturefiles.png(stored.size, 8, 0, picturefiles.rows_of(stored),
                                      chunks=[(b"eXIf", random_exif(rng, orientation))]))
    for result in run(files, upright.size):
        assert distance(opened(result), upright) == 0


def test_damaged_exif_is_read_within_its_bounds(run):
    rng = random.Random(5)
    whole = random_exif(rng, 6)
    files = [whole[:cut] for cut in range(len(whole) + 1)]
    files += [b"MM\0*" + struct.pack(">I", 2**32 - back) + whole for back in range(1, 16)]
    results = run(files, suffix=".exif")
    assert set(results) == {b"000", b"011"}

    results = run([damaged(rng, random_exif(rng, 6)) for _ in range(300)], suffix=".exif")
    assert all(isinstance(result, bytes) for result in results)


def test_scaling_is_the_average_over_each_pixels_area(run):
    rng = random.Random(6)
    pictures = [noise(rng, (rng.randint(1, 40), rng.randint(1, 40)), "L") for _ in range(40)]
    results = run([saved(picture, "PNG") for picture in pictures], (14, 9))
    for picture, scaled in zip(pictures, map(opened, results)):
        factor = min(14 / picture.width, 9 / picture.height)
        assert scaled.size == tuple(max(int(side * factor + 0.5001), 1) for side in picture.size)
        grid = picture.resize((picture.width * scaled.width, picture.height * scaled.height),
                              Image.Resampling.NEAREST)
        assert distance(scaled, grid.reduce(picture.size)) <= 1

    assert run([picturefiles.interlaced_png(picture) for picture in pictures], (14, 9)) == results


def test_colours_survive_each_format(run):
    picture = Image.new("RGB", (16, 16), (200, 90, 30))
    files = [saved(picture, "JPEG", quality=98), saved(picture.convert("CMYK"), "JPEG", quality=98),
             saved(picture.quantize(), "PNG"), picturefiles.deep_png(picture)]
    for result in run(files, picture.size):
        assert distance(opened(result), picture) <= 2


def test_a_png_in_linear_light_is_brought_to_srgb(run):
    file = picturefiles.png((1, 1), 16, 0, [b"\x37\x2e"], chunks=[(b"gAMA", b"\0\1\x86\xa0")])
    assert abs(opened(*run([file], (1, 1))).getpixel((0, 0))[0] - 128) <= 2


def test_exactly_100_megapixels_are_taken(run):
    at, over = run([picturefiles.large_jpeg(10000, rows) for rows in (10000, 10001)], (8, 8))
    assert [opened(at).getpixel((4, y))[0] for y in (0, 7)] == [0, 255]
    assert "10000x10001 is over the limit of 100 megapixels" in over
