# SPDX-License-Identifier: GPL-2.0
# userland: zbar
"""lcdctl text, clear, bar, graph and qr, on both kinds of display."""

import io
import json
import os
import random
import resource
import signal
import subprocess
import textwrap
import time
from contextlib import contextmanager

import pytest
from PIL import Image, ImageDraw, ImageFont

import graphic
import lcdctl
import scanner
import tft_bench
from lcdsim import kernel

FONTS = "/usr/share/fonts/truetype/dejavu/DejaVu"
EM = {12: 10, 16: 14}
"""DejaVu's size for each height of a row, which is 1.164 times as much."""


def connect_20x4(**parameters):
    return lcdctl.connect_16x2({"cols": 20, "rows": 4}, display_width=20, display_height=4,
                               **parameters)


def rows(chip):
    return [row.rstrip() for row in chip.glass.text]


def dots(chip, row, column):
    """The eight rows of dots in a cell that is blank, full or a glyph."""
    code = chip.glass.rows[row][column]
    return {0x20: bytes(8), 0xFF: b"\x1f" * 8}.get(code) or chip.glass.glyphs[row, column]


def box(picture):
    return graphic.negative(picture).getbbox()


def ink(picture, *part):
    """A picture, or a part of it, without its margins."""
    picture = picture.crop(part or None)
    return picture.crop(box(picture))


def typeset(text, height, font="SansMono"):
    """The same text by Pillow, a character after the other."""
    picture = Image.new("1", (1000, 100), 1)
    face = ImageFont.truetype(f"{FONTS}{font}.ttf", EM[height], layout_engine=0)
    x = 10
    for character in text:
        ImageDraw.Draw(picture).text((x, 50), character, 0, face, anchor="ls")
        x += round(face.getlength(character, "1"))
    return ink(picture.convert("L"))


def capped():
    resource.setrlimit(resource.RLIMIT_AS, (32 << 20, 32 << 20))


@contextmanager
def running(*arguments):
    with subprocess.Popen(["lcdctl", *map(str, arguments)], stdin=subprocess.PIPE, bufsize=0,
                          preexec_fn=capped) as process:
        try:
            yield process
        finally:
            process.terminate()
    assert process.returncode == -signal.SIGTERM


def feed(process, data):
    process.stdin.write(data)
    time.sleep(0.3)


def test_list_as_json():
    assert json.loads(lcdctl.run("list", "--json")) == []
    lcdctl.connect_16x2()
    graphic.connect("st7571")
    assert json.loads(lcdctl.run("--json", "list")) == [
        {"name": "lcd-16x2", "chip": "st7066u", "device": "/dev/lcd", "driver": True,
         "kind": "characters", "width": 16, "height": 2},
        {"name": "spi0.0", "chip": "st7571", "device": "/dev/fb1", "driver": True,
         "kind": "pixels", "width": 128, "height": 128, "shades": 4}]


def test_rows_and_columns_of_cells_leave_the_rest():
    chip = connect_20x4(raw=True)
    kernel.store("/dev/lcd", "\f" + "\n".join(["." * 20] * 3 + ["..."]))
    lcdctl.run("--row", 2, "text", "-a", "right", "21°C")
    lcdctl.run("text", "-y", 1, "-x", "3-8", "-a", "center", "u\u0308b")
    lcdctl.run("clear", "-y", 3, "-x", 5)
    kernel.store("/dev/lcd", "!")
    chip.wait_quiet()
    assert rows(chip) == ["..  \xf5b  " + "." * 12, "21\xdfC".rjust(20), "....", "...!"]

    lcdctl.run("text", "-y", 2, "one", "two")
    assert rows(chip)[1:] == ["one", "two", "...!"]
    lcdctl.run("text", "-y", "2-4", "--raw", data=b"\xe4\x1b[2J")
    assert rows(chip)[1:] == ["\xe4\x1b[2J", "", ""]
    lcdctl.run("clear")
    assert chip.glass.blank


def test_widths_agree_with_the_driver():
    """Whatever cells a character takes, a row that is aligned right ends in the last."""
    chip = lcdctl.connect_16x2({"cols": 40}, display_width=40)
    for text in ("ĲĳŉǄǅǆǇǈǉǊǋǌǱǲǳ№™ﬀﬁ", "ﬂﬃﬄ\u00ad\u200b\ufe0f\u20e3e\u0301あカ",
                 "がぎぐげござじずぜぞだぢづでどゔゞ", "ガギグゲゴザジズゼゾダヂヅデドヴヾ",
                 "ばびぶべぼぱぴぷぺぽ", "バビブベボパピプペポヷヸヹヺ"):
        lcdctl.attempt("text", "-a", "right", f"<{text}>")
        aligned = chip.glass.rows[0]
        lcdctl.attempt("text", f"<{text}>")
        assert len(aligned.lstrip()) == len(chip.glass.rows[0].rstrip()), text


def test_wrap_on_cells():
    chip = connect_20x4()
    lcdctl.run("text", "--wrap", "The quick brown fox jumps over the well-fed dog", "at -5")
    assert rows(chip) == ["The quick brown fox", "jumps over the well-", "fed dog", "at -5"]
    result = lcdctl.attempt("text", "-wy", "3-4", "x" * 25 + " and then some more")
    assert result.stderr == b"lcdctl: the text is cut to fit 20x2\n"
    assert rows(chip)[1:] == ["jumps over the well-", "x" * 20, "xxxxx and then some"]


def test_random_writes_against_textwrap():
    chip, chance = connect_20x4(), random.Random(1)
    lcdctl.run("clear")
    expected = [" " * 20] * 4
    for _ in range(25):
        top, bottom = sorted(chance.choices(range(4), k=2))
        left, width = chance.randrange(8), chance.randint(5, 12)
        text = " ".join(chance.choice("abc") * chance.randint(1, 5) for _ in range(6))
        align, pad = chance.choice([("left", str.ljust), ("right", str.rjust)])
        lcdctl.attempt("text", "--wrap", "-y", f"{top + 1}-{bottom + 1}", "-a", align,
                       "-x", f"{left + 1}-{left + width}", text)
        for y, line in zip(range(top, bottom + 1), textwrap.wrap(text, width) + [""] * 4):
            expected[y] = expected[y][:left] + pad(line, width) + expected[y][left + width:]
        assert chip.glass.text == expected


def test_big_digits_on_cells():
    chip = connect_20x4()
    art = {bytes(8): " ", b"\x1f" * 8: "#", b"\x1f\x1f" + bytes(6): "^",
           bytes(6) + b"\x1f\x1f": "_", b"\x1f\x1f" + bytes(4) + b"\x1f\x1f": "="}

    def picture():
        return ["".join(art[dots(chip, y, x)] for x in range(20)).rstrip() for y in range(4)]

    lcdctl.run("text", "--big", "01234", "56789")
    assert picture() == ["#^#   # ==# ==# #_#",
                         "#_#   # #__ __#   #",
                         "#== #== ^^# #=# #=#",
                         "__# #_#   # #_# __#"]
    lcdctl.run("text", "--big", "--", "-2.5")
    assert picture() == ["       ^^# #^^",
                         "      ___# #__",
                         "       #     #",
                         "       #_____#"]
    before = chip.glass
    assert "does not fit" in lcdctl.refusal("text", "--big", "123456")
    assert "does not fit" in lcdctl.refusal("text", "--big", "-y", 4, "1")
    assert chip.glass == before


def test_a_bar_of_cells_is_right_to_the_dot():
    chip = lcdctl.connect_16x2()
    lcdctl.run("text", "Volume")
    for value, filled in [(0, 0), (1, 1), (2, 2), (3, 3), (34, 34), (60, 60), (99, 60),
                          ("25%", 15)]:
        lcdctl.run("bar", "--label", "CPU", "--max", 60, value)
        line = "".join(f"{dots(chip, 1, x)[3]:05b}" for x in range(4, 16))
        assert line == ("1" * filled).ljust(60, "0")
    assert [row[:4] for row in chip.glass.text] == ["Volu", "CPU "]
    lcdctl.run("--label", "text", "bar", 0)
    assert rows(chip) == ["Volume", "text"]


def test_graph_on_cells():
    chip = lcdctl.connect_16x2()
    heights = [3, 16, 9, 1, 8, 12, 5, 7, 2, 14, 6]
    lcdctl.run("graph", "--min", -16, "--max", 0, "-x", "3-12",
               data="".join(f"cpu0 temp={height - 16}.0'C\r\n" for height in heights).encode())
    assert [dots(chip, 0, x) + dots(chip, 1, x) for x in range(2, 12)] == \
        [(b"\x1f" * height).rjust(16, b"\0") for height in heights[1:]]


def test_scroll_on_cells():
    chip = lcdctl.connect_16x2()
    lcdctl.run("text", "--scroll", "fits, so it ends", "b")
    title = "abcdefghijklmnopqrst"
    chip.record()
    with running("text", "--scroll", "-y", 1, "-i", 0.2, title):
        time.sleep(3.5)
    shown = [frame.glass.text for frame in chip.history() if frame.dwell_ns > 1e8]
    assert [top for top, _ in shown if top[0] != "f"] == \
        [title[start:start + 16] for start in (0, 1, 2, 3, 4, 0)]
    assert {bottom for _, bottom in shown} == {"b".ljust(16)}


def test_follow_shows_plain_text_as_it_arrives():
    chip = connect_20x4()
    lcdctl.run("text", "title")
    with running("text", "--follow", "--wrap", "-y", "2-4") as process:
        feed(process, b"one\r\n\x1b[1;31mtwo\x1b[0m\x1b[2J\f\x1b]0;x\x07\0\xff\n10%\r20%")
        assert rows(chip) == ["title", "one", "two?", "20%"]
        feed(process, b" done\nthis one is longer than a row\n")
        assert rows(chip) == ["title", "20% done", "this one is longer", "than a row"]
        feed(process, b"x" * (40 << 20) + b"\nlast\n")
        assert rows(chip) == ["title", "x" * 20, "x" * (4096 % 20), "last"]


@pytest.mark.parametrize("bpp", graphic.DEPTHS)
def test_text_as_dots(bpp):
    lcd = graphic.connect("st7920", bpp=bpp)
    lcd.show(noise := lcd.noise())
    lcdctl.run("text", "-y", 2, "-x", "2-11", "Küche 21°C")
    assert ink(lcd.glass, 8, 16, 88, 32) == typeset("Küche 21°C", 16)
    noise.paste(lcd.glass.crop((8, 16, 88, 32)), (8, 16))
    assert lcd.glass == noise
    lcdctl.run("clear")
    assert lcd.chip.glass.blank


def test_another_program_s_palette_and_second_frame():
    lcd = graphic.connect("st7920", bpp=8)
    with lcd.open() as fb:
        fb.set_var(yres_virtual=64, yoffset=32)
        fb.set_palette([(255 - value,) * 3 for value in range(256)])
        fb.sync()
        assert "144x32" in lcdctl.run("list")
        shot = Image.open(io.BytesIO(lcdctl.attempt("screenshot").stdout))
        assert shot.getextrema() == ((0, 0),) * 3 and lcd.glass.getextrema() == (0, 0)
        lcdctl.run("text", "Hello")
        assert ink(lcd.glass) == typeset("Hello", 16)


def test_the_tft_gets_light_on_dark():
    tft_bench.connect("dsi", console=True)
    lcdctl.run("-d", "fb1", "text", "-y", 16, "-a", "right", "Hello")
    with graphic.Framebuffer("/dev/fb1") as fb:
        shown = Image.frombytes("RGB", (1024, 768), os.read(fb.fd, 1024 * 768 * 4), "raw", "BGRX")
    left, top, right, _ = shown.getbbox()
    assert left > 850 and top > 720 and right > 1015 and shown.getextrema() == ((0, 255),) * 3


def test_fonts_scripts_and_layout():
    lcd = graphic.connect("st7567")
    lcdctl.run("text", "--wrap", "Привет, Ελλάδα, and all the world")
    assert [ink(lcd.glass, 0, y, 128, y + 12) for y in (0, 12)] == \
        [typeset("Привет, Ελλάδα, and", 12), typeset("all the world", 12)]

    for name in ("dejavu serif:bold", "DejaVu Serif Bold", f"{FONTS}Serif-Bold.ttf"):
        lcdctl.run("text", "--font", name, "--size", 16, "-a", "right", "Hi 5")
        assert ink(lcd.glass) == typeset("Hi 5", 16, "Serif-Bold")
        assert box(lcd.glass)[2] >= 126

    # The default font has no Hebrew, and Arabic letters join in one long stroke.
    lcdctl.run("text", "-s", 16, "שלום", "سلم")
    assert ink(lcd.glass, 0, 0, 128, 16) == typeset("שלום"[::-1], 16, "Sans")
    assert bytes(20) in ink(lcd.glass, 0, 16, 128, 32).tobytes()
    assert lcdctl.attempt("text", "漢漢").stderr.decode() == \
        "lcdctl: no installed font has 漢 (U+6F22)\n"

    lcdctl.run("text", "--big", "12:34")
    left, top, right, bottom = box(lcd.glass)
    assert right - left > 110 and bottom - top > 28 and abs(left - (128 - right)) <= 3


def test_grays_bar_and_graph():
    lcd = graphic.connect("st7571")
    lcdctl.run("text", "Grays")
    assert set(lcd.glass.tobytes()) == {0, 85, 170, 255}
    title = lcd.glass.crop((0, 0, 128, 12))

    lcdctl.run("bar", "-y", 2, "--max", 126, data=b"5\n37\n")
    assert lcd.glass.crop((0, 18, 128, 19)).tobytes() == bytes(38) + b"\xff" * 89 + b"\0"

    heights = [1 + 7 * n % 48 for n in range(300)]
    result = lcdctl.attempt("graph", "-y", "3-7", "--label", "Load", "--min", 0,
                            data="\n".join(["name", *map(str, heights)]).encode())
    assert result.stderr == b"lcdctl: skipping the lines that have no number\n"
    assert [lcd.glass.crop((x, 36, x + 1, 84)).tobytes() for x in range(128)] == \
        [bytes(height).rjust(48, b"\xff") for height in heights[-128:]]
    assert lcd.glass.crop((0, 0, 128, 12)) == title


def test_dots_scroll_while_following_beside_another_writer():
    lcd = graphic.connect("st7920")
    title = "A title that is far too long"
    with running("text", "-y", 1, "--follow", "--scroll", "-i", 0.1) as process:
        feed(process, title.encode() + b"\n")
        assert ink(lcd.glass, 0, 0, 144, 16) == typeset(title[:18], 16)
        lcdctl.run("text", "-y", 2, "other")
        time.sleep(1.4)
        assert ink(lcd.glass, 0, 0, 144, 16) == typeset(title[-18:], 16)
        assert ink(lcd.glass, 0, 16, 144, 32) == typeset("other", 16)


def test_following_ends_when_the_display_goes():
    lcd = graphic.connect("st7920")
    with subprocess.Popen(["lcdctl", "graph"], stdin=subprocess.PIPE, stderr=subprocess.PIPE,
                          bufsize=0) as process:
        feed(process, b"1\n2\n")
        assert box(lcd.glass) == (142, 0, 144, 32)
        lcd.unbind()
        feed(process, b"3\n")
        assert process.poll() == 1
        assert b"did not reach the display: No such device" in process.stderr.read()


@pytest.mark.parametrize("wiring, most", [("st7920", 53), ("st7567", 321), ("st7571", 1465)])
def test_qr_codes_scan(wiring, most):
    """`most` is what the standard's largest version with a margin on that glass holds."""
    lcd = graphic.connect(wiring)
    for text, align in [("http://192.168.1.20", "left"), ("WIFI:S:Café;T:WPA;P:a b;;", "right"),
                        ("x" * most, "center")]:
        lcdctl.run("qr", "-a", align, data=text.encode() + b"\n")
        assert scanner.scan(lcd.glass) == [text.encode()]
    assert "shorten" in lcdctl.refusal("qr", "x" * (most + 1))
    assert scanner.scan(lcd.glass) == [b"x" * most]


def test_bad_input_leaves_the_glass_and_takes_little_memory():
    lcd = graphic.connect("st7920")
    lcd.show(noise := lcd.noise())
    for status, message, *arguments in [
        (1, "no font called 'Comic Nope'", "text", "-F", "Comic Nope", "a"),
        (1, "/etc/none.ttf: No such file", "text", "-F", "/etc/none.ttf", "a"),
        (1, "is not a font", "text", "-F", __file__, "a"),
        (1, "33 dots does not fit", "text", "-s", 33, "a"),
        (1, "does not fit", "text", "--big", "x" * 19),
        (1, "limit of 4096 bytes", "text", "--scroll", "x" * 4097),
        (1, "control character 0x1b", "text", "\x1b[2J"),
        (1, "no ROM codes", "text", "--raw", "a"),
        (1, "no room for the bar", "bar", "-l", "x" * 17, 5),
        (1, "no number", "graph"),
        (1, "is empty", "qr"),
        (2, "row must be a number from 1 to 2", "text", "-y", 3, "a"),
        (2, "column must be a number from 5 to 18", "clear", "-x", "5-4"),
        (2, "choose one of", "text", "--wrap", "--scroll", "a"),
        (2, "must be a number, not 'nan'", "bar", "nan"),
        (2, "must be below", "graph", "--min", 1, "--max", 1),
    ]:
        assert message in lcdctl.refusal(*arguments, status=status), arguments
    for command, message in ("text", b"limit of 1 MiB"), ("qr", b"too long for any QR code"):
        result = subprocess.run(f"yes | lcdctl {command}", shell=True, capture_output=True,
                                preexec_fn=capped, check=False)
        assert message in result.stderr
    assert lcd.glass == noise

    for arguments, data in (range(1, 20001), b""), (["--wrap"], b"1 " * 2**19):
        result = lcdctl.attempt("text", *arguments, data=data, preexec_fn=capped)
        assert result.stderr == b"lcdctl: the text is cut to fit 18x2\n"
