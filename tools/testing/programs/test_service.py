# SPDX-License-Identifier: GPL-2.0
# userland: udev systemd
"""The status screen's unit under systemd, with the access that the udev rules give."""

import os
import subprocess
import time
from pathlib import Path

import st7066u_rig
from frontpanel import DOWN, Keys, eventually, rows

SET_UP = """
    cd /src/packaging
    mkdir -p /units /etc/lcdkit /etc/udev/rules.d /var/tmp
    sed 's|@BINDIR@|/usr/bin|' lcdkit-status.service >/units/lcdkit-status.service
    install allow-video /usr/bin
    sed 's|@LIBEXECDIR@|/usr/bin|' 60-lcdkit.rules >/etc/udev/rules.d/60-lcdkit.rules
    for target in sysinit basic multi-user; do echo [Unit] >/units/$target.target; done
    echo Wants=lcdkit-status.service >>/units/multi-user.target
    echo input:x:102: >>/etc/group
    hostname kitchen
    SYSTEMD_UNIT_PATH=/units systemd-analyze verify --man=no /units/lcdkit-status.service
    /usr/lib/systemd/systemd-udevd --daemon >/dev/null 2>&1
    mount -t cgroup2 none /sys/fs/cgroup
"""
CONFIG = """
    show = host
    page = 0
    run Root = [ "$(id -u)" = 0 ] && echo yes || echo no
    run Writes = touch /etc/lcdkit/x 2>/dev/null && echo yes || echo no
"""


def sh(script):
    status, output = subprocess.getstatusoutput(f"set -e; {script}")
    assert status == 0, output
    return output


def test_from_boot_to_a_broken_configuration():
    assert sh(SET_UP) == ""
    config = Path("/etc/lcdkit/status.conf")
    config.write_text(CONFIG)

    # It is the first process of a namespace, has no units but ours, and ends with the guest.
    os.system("unshare -pfm --mount-proc env container=other SYSTEMD_UNIT_PATH=/units "
              "/usr/lib/systemd/systemd --unit=multi-user.target --log-target=console &")
    time.sleep(2)

    def systemctl(words):
        return sh(f"nsenter -t $(pidof systemd) -m -p systemctl {words} lcdkit-status")

    assert systemctl("is-active") == "active"
    keys, lcd = Keys(), st7066u_rig.gfc2002p()
    first_page = ["Host         kitchen", "Root              no"]
    eventually(lambda: rows(lcd.chip) == first_page, 20)

    time.sleep(5)
    keys.tap(DOWN)
    assert lcd.rows == ["Writes            no", ""]

    lcd.unbind()
    lcd.bind()
    eventually(lambda: rows(lcd.chip) == first_page, 20)

    systemctl("stop")
    assert lcd.glass.blank
    assert systemctl("show --value -p Result") == "success"

    config.write_text("nonsense")
    systemctl("start")
    time.sleep(7)
    assert sorted(systemctl("show --value -p ActiveState -p NRestarts").split()) == ["0", "failed"]
