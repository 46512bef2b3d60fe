# SPDX-License-Identifier: GPL-2.0
"""Run every KUnit suite of kunit/."""

import re
from pathlib import Path

import pytest

from lcdsim import kernel

MODULES = sorted(f"{path.parent.name}-{path.stem}"
                 for path in Path("/src/kunit").glob("*/*-test.c"))


@pytest.mark.parametrize("module", MODULES)
def test_kunit(module):
    kernel.modprobe(module)
    reports = [path.read_text() for path in Path("/sys/kernel/debug/kunit").glob("*/results")]
    kernel.rmmod(module)

    assert reports, "the module holds no suite"
    for report in reports:
        assert not re.search(r"^\s*not ok ", report, re.MULTILINE), report
        assert re.search(r"^\s+ok \d+ ", report, re.MULTILINE), report
