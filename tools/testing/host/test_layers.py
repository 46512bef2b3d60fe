# SPDX-License-Identifier: GPL-2.0
"""The drivers' #include lines point one way."""

import re

import pytest

from host import TOP

DRIVERS = TOP / "drivers"

# What each folder may include, besides its own files
USES = {
    "core": set(),
    "bus": {"core"},
    "matrix": {"core"},
    "text": {"core"},
    "panel": {"core"},
    "keymap.c": set(),
    "front": set(),
    "front/fbdev": {"core", "matrix", "front"},
    "front/drm": {"core", "matrix", "front"},
    "front/charlcd": {"core", "text", "front"},
    "register.h": {"core", "bus", "matrix", "text", "front"},
    "chips": {"core", "bus", "matrix", "text", "register.h"},
}
FRONT_HEADERS = r"linux/(fb|lcd|miscdevice)\.h"


def layer(path):
    name = str(path.relative_to(DRIVERS))
    return max((folder for folder in USES if f"{name}/".startswith(f"{folder}/")), key=len)


def includes(path):
    names = re.findall(r'^#include "(?!lcdkit-features)(.+)"', path.read_text(), re.M)
    return {next(file.resolve() for file in (path.parent / name, DRIVERS / name) if file.exists())
            for name in names}


SOURCES = {path: includes(path) for path in DRIVERS.rglob("*.[ch]") if "probes" not in path.parts}


@pytest.mark.parametrize("folder", USES)
def test_arrows(folder):
    files = [path for path in SOURCES if layer(path) == folder]
    assert files
    for path in files:
        assert {layer(each) for each in SOURCES[path]} <= USES[folder] | {folder}, path
        if not folder.startswith("front/") and path.name != "compat.h":
            assert not re.search(FRONT_HEADERS, path.read_text()), path
