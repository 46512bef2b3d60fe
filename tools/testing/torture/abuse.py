# SPDX-License-Identifier: GPL-2.0
"""Ways to mistreat any display."""

import itertools
import multiprocessing
import os
import re
import time
from contextlib import contextmanager, suppress
from pathlib import Path

from lcdsim import kernel

BUS_ERROR = "bus error, will keep trying"
START_ERROR = "cannot initialise the controller, will keep trying"

# What is logged about a lack of memory, by the drivers and by the kernel around them
NO_MEMORY = "|".join((
    r"-ENOMEM|error:? -12\b", r"(driver_sysfs_add|device_add_groups\(\)) failed",
    r"vmalloc error|warn_alloc: ", r"kmemleak: Cannot allocate a scan area",
    r"debugfs: out of free dentries", r"kobject: can not set name", r"Failed to duplicate mode",
    # The test's own page fault can take the failure, and is retried.
    r"VM_FAULT_OOM leaked out"))
# The registers, stack and memory statistics around some messages. The message itself still counts.
DUMP = "|".join((
    r"^-+\[ (cut here|end trace)", r"^(CPU|Tainted|Hardware name|Modules linked in|Call trace):",
    r"^(pstate|pc |lr |sp |x\d[\d ]|irq event stamp):", r"irqs last ", r"^ \S+\+0x",
    r"^(Mem-Info|Normal|lowmem_reserve\[\]):", r"active_anon:", r"^\d+ (pages|total pagecache)"))
# These allocate for the debugging aids, or only now and then. If they were counted, "the nth
# allocation" would drift from round to round, and some would never fail.
IRREGULAR_CACHES = ("kmemleak_object", "debug_objects_cache", "radix_tree_node")


def upsets(chip, mixed=4):
    """Hit a model with each kind of noise, with all at once, and with a power cut, in turn."""
    for seed, group in enumerate([*chip.NOISE, *[None] * mixed]):
        chip.scramble(seed, group and [group])
        yield group or f"all noise, seed {seed}"
    chip.cut_power()
    yield "power cut"


def _allow_failures(slabs):
    """Let either slab objects or pages fail. A slab takes pages at no fixed time."""
    settings = {
        "failslab": {"cache-filter": 1},
        "fail_page_alloc": {"ignore-gfp-highmem": 0, "min-order": 99 if slabs else 0}}
    for kind, own in settings.items():
        for name, value in {"ignore-gfp-wait": 0, "verbose": 0, **own}.items():
            kernel.store(f"/sys/kernel/debug/{kind}/{name}", value)
    for cache in Path("/sys/kernel/slab").iterdir():
        kernel.store(cache / "failslab", int(slabs and cache.name not in IRREGULAR_CACHES))


def fail_each_allocation(kernel_log, action, link):
    """Bind or unbind with the first allocation failing, then the second..., yielding after each.

    `action` is the name of the driver's file, and link() is as for kernel.bind().
    """
    kernel_log.expect(f"{NO_MEMORY}|{DUMP}")
    with open("/proc/thread-self/fail-nth", "r+b", buffering=0) as fail_nth, \
            open(link().parent / action, "wb", buffering=0) as file:
        for slabs in True, False:
            _allow_failures(slabs)
            for nth in itertools.count(1):
                name = link().name.encode()
                fail_nth.write(b"%d" % nth)
                with suppress(OSError):
                    file.write(name)
                left = int(os.pread(fail_nth.fileno(), 16, 0))
                fail_nth.write(b"0")
                yield nth
                if left:
                    break


@contextmanager
def meanwhile(*jobs, pause=0, worker=multiprocessing.Process):
    """Repeat each job in a process, or thread, of its own. Yields how often each has succeeded.

    A display that has just gone is no error, but each job has to succeed at times.
    """
    stop = multiprocessing.RawValue("b")
    rounds = multiprocessing.RawArray("l", len(jobs))
    survived = multiprocessing.RawArray("b", len(jobs))

    def repeat(number):
        while not stop.value:
            with suppress(OSError):
                jobs[number]()
                rounds[number] += 1
            if pause:
                time.sleep(pause)
        survived[number] = True

    workers = [worker(target=repeat, args=(number,)) for number in range(len(jobs))]
    for each in workers:
        each.start()
    try:
        yield rounds
    finally:
        stop.value = True
        for each in workers:
            each.join()
    assert all(survived) and all(rounds), (survived[:], rounds[:])


@contextmanager
def on_one_cpu():
    """Have this process, its children and the displays' workers compete for a CPU.

    Where the CPUs take turns, QEMU would let a busy one starve the others.
    """
    workers = [int(comm.parent.name) for comm in Path("/proc").glob("[0-9]*/comm")
               if comm.read_text().startswith("lcdkit/")]
    assert workers
    everywhere = os.sched_getaffinity(0)
    for pid in 0, *workers:
        os.sched_setaffinity(pid, {0})
    try:
        yield
    finally:
        os.sched_setaffinity(0, everywhere)


def slab_kib():
    return int(Path("/proc/meminfo").read_text().split("SUnreclaim:")[1].split()[0])


def assert_clean_exit(*modules):
    """Unload modules. Nothing may have leaked, and lockdep may not have given up since boot."""
    kernel.modprobe("-r", *modules)
    assert not (report := kernel.leaks()), report
    lockdep = Path("/proc/lockdep_stats").read_text()
    assert re.search(r"debug_locks: +1", lockdep), "lockdep has turned itself off"
