# SPDX-License-Identifier: GPL-2.0
"""/dev/lcd on a kernel whose charlcd_alloc() takes no argument, as before 6.12.31.

Debian offers none, so the argument is taken out of the guest kernel's own charlcd. The other
form is the one that "make test" runs on.
"""

import shutil

from host import PYTEST, SIM, bench, guest_kernel, run

OLDER = {"charlcd_alloc(unsigned int drvdata_size)": "charlcd_alloc(void)",
         " + drvdata_size": "",
         "lcd->drvdata = priv->drvdata;": ""}


def test_without_the_size_argument(tmp_path):
    kernel, build, root = guest_kernel("stable"), tmp_path / "build", tmp_path / "root"
    build.mkdir()
    root.mkdir()
    unused = set(OLDER)
    for name in ("charlcd.c", "charlcd.h"):
        text = (kernel / "source/drivers/auxdisplay" / name).read_text()
        for new, old in OLDER.items():
            unused -= {new} if new in text else set()
            text = text.replace(new, old)
        (build / name).write_text(text)
    assert not unused
    (build / "Kbuild").write_text("obj-m := charlcd.o\n")
    bench("guest_make", kernel, f"M={build}", "modules")
    shutil.copy(build / "charlcd.ko", root)

    run(SIM / "boot.sh", "-f", root,
        "sh", "-ec", 'cp /charlcd.ko "$(modinfo -n charlcd)"; exec "$@"', "sh",
        *PYTEST, "-k", "not stream", "/src/tools/testing/guest/text/test_st7066u_charlcd.py")
