# SPDX-License-Identifier: GPL-2.0
"""boot.sh gives up on a guest that has stopped answering, and on no other."""

import subprocess
import time

import pytest

from host import SIM, run

PATIENCE = 5
GIVEN_UP = f"the guest has stopped answering: no sign of life for {PATIENCE} s"

# The parent of a vfork() waits as if for a mutex, and this child never gets past its open().
DEADLOCK = ("""mkfifo fifo; python3 -Sc 'import os; os.posix_spawn("/bin/sh", ["sh"], {},"""
            """ file_actions=[(os.POSIX_SPAWN_OPEN, 0, "fifo", os.O_RDONLY, 0)])'""")


@pytest.fixture(scope="module")
def stage():
    return run(SIM / "stage.sh", "stable")


def boot(stage, script, *options):
    return subprocess.run([SIM / "boot.sh", "-s", stage, "-w", str(PATIENCE), "-t", "120",
                           *options, "sh", "-c", f"sleep 0.5; printf 'last words'; {script}"],
                          capture_output=True, text=True)


@pytest.mark.parametrize("script, shown", [
    ("halt -f", "System halted"),
    ("mkfifo fifo; cat fifo", "last words"),
    (f"while sleep 1; do :; done & {DEADLOCK}", "task:python3"),
], ids=["the kernel stops", "everything sleeps", "one task is blocked while others run"])
def test_a_hang_fails_and_shows_the_console(stage, script, shown):
    result = boot(stage, script)
    assert result.returncode == 1 and GIVEN_UP in result.stderr
    assert "last words" in result.stdout and shown in result.stdout


def test_silent_work_on_any_cpu_is_no_hang(stage):
    start = time.monotonic()
    result = boot(stage, f"taskset 8 timeout {2 * PATIENCE} sh -c 'while :; do :; done'; exit 7",
                  "-c", "4", "-r")
    assert time.monotonic() - start > 2 * PATIENCE
    assert result.returncode == 7 and "\0" not in result.stdout, result.stderr
