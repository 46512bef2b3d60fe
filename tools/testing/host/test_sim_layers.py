# SPDX-License-Identifier: GPL-2.0
"""No object file of the virtual hardware uses itself by way of another."""

from graphlib import TopologicalSorter
from pathlib import Path

import pytest

from host import SIM, run


@pytest.mark.parametrize("module", ["hw/lcdsim", "tft/lcdsim-tft"])
def test_no_loops(module):
    build = Path(run(SIM / "stage.sh", "stable")).parent / "build/tools/sim"
    objects = (build / f"{module}.mod").read_text().split()

    def symbols(file, kind):
        return set(run("aarch64-linux-gnu-nm", "-gj", kind, file, cwd=build).split())

    owners = {name: file for file in objects for name in symbols(file, "--defined-only")}
    uses = {file: {owners[name] for name in symbols(file, "--undefined-only") & owners.keys()}
            for file in objects}
    assert any(uses.values())
    TopologicalSorter(uses).prepare()
