# SPDX-License-Identifier: GPL-2.0
"""The storm's options, and the machine that all torture needs."""

import os

import pytest


def pytest_addoption(parser):
    parser.addoption("--seed", type=int, default=1, help="decides what the storm's jobs do")
    parser.addoption("--duration", type=float, default=30, help="of the storm, in seconds")


@pytest.fixture(autouse=True, scope="session")
def machine_like_a_pi_5():
    assert (len(os.sched_getaffinity(0)), os.sysconf("SC_PAGESIZE")) == (4, 16384), \
        "this needs 4 CPUs and the debug kernel's 16K pages"
