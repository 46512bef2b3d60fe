# SPDX-License-Identifier: GPL-2.0
"""The recipes in the manual's pages on displays and programs, to be run as they stand."""

import re
import subprocess
from pathlib import Path

import frontpanel

TEXT = "\n".join((Path(__file__).parents[3] / "Documentation" / f"{page}.md").read_text()
                 for page in ("framebuffer", "programs", "st7920", "st7571"))

FENCED = re.compile(r"^```\w*\n(.*?)^```", re.MULTILINE | re.DOTALL)
COMMANDS = re.findall(r"^    (\S.*)", FENCED.sub("", TEXT), re.MULTILINE)
CONFIG_LINES = re.findall(r"`(dtoverlay=[^`]+)`", TEXT)
KERNEL_WORDS = re.findall(r"`(fbcon=[^`]+)`", TEXT)


def command(words):
    """The one command that has these words in it."""
    found, = (line for line in COMMANDS if words in line)
    return found


def shell(line):
    """Run a command as root, who needs no sudo, and return its output."""
    return subprocess.run(["sh", "-c", f'sudo() {{ "$@"; }}; {line}'], check=True, text=True,
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE).stdout


def run(words):
    return shell(command(words))


def listing(words):
    """The first fenced block after these words."""
    return FENCED.search(TEXT, TEXT.index(words))[1]


def write_file(name):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(listing(f"`{name}`"))


def running(line):
    """A command in the background, which gets SIGTERM in the end."""
    script = f"exec env {line.removeprefix('sudo ')} >>/out/output 2>&1"
    return frontpanel.running("sh", "-c", script, stdin=subprocess.DEVNULL)
