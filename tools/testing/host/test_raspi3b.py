# SPDX-License-Identifier: GPL-2.0
"""On QEMU's Raspberry Pi 3, through the kernel's real BCM2835 GPIO, SPI and I2C drivers.

The overlays are merged before boot, as the firmware does it. No model is attached: the bytes
are read back from QEMU's trace, and an EEPROM acknowledges those on I2C. QEMU's controllers
take no time and have no DMA.
"""

import random
import re
import subprocess
from dataclasses import dataclass, field
from pathlib import Path

import pytest

from host import SIM, bench, guest_kernel, need, run
from lcdsim.overrides import configure

GPSET0, GPCLR0, SPI_FIFO, SPI_CLOCK = 0x3f20001c, 0x3f200028, 0x3f204004, 0x3f204008
CS_PIN, DC_PIN = 8, 24
ST7571_ADDRESS, BACKPACK_ADDRESS = 0x3f, 0x27

# What Raspberry Pi's tree has and mainline's lacks, as far as the overlays need it
PI_TREE = """
/ { aliases { spi0 = &spi; }; };
i2c_arm: &i2c1 { };
i2c0if: &i2c0 { };
i2c0mux: &i2c0 { };
&spi {
    /delete-property/ dmas;
    cs-gpios = <&gpio 8 1>, <&gpio 7 1>;
    spidev@0 { compatible = "spidev"; reg = <0>; };
};
"""

COMMAND = r"""
for bus in platform spi i2c; do
    cat /sys/bus/$bus/devices/*/modalias | xargs modprobe -abq
done
sleep 1
printf '\fRaspberry Pi 3' >/dev/lcd
for fb in /sys/bus/*/drivers/st7*fb/*/graphics/fb*; do
    dd if=/picture of=/dev/${fb##*/} bs=64k conv=fsync \
        count=$(($(tr , '*' <$fb/virtual_size) * 4)) iflag=count_bytes
done
sleep 1
echo "core clock $(cat /sys/kernel/debug/clk/vpu/clk_rate)"
dmesg -r | grep '^<[0-4]>'
halt -f
"""

# Every graphic display gets as many of these dots as it has; 1 is black.
DOTS = random.Random(0).choices((0, 1), k=128 * 128)


def device_tree(folder, source, overlays):
    dts = run("cpp", "-nostdinc", "-undef", "-x", "assembler-with-cpp",
              "-I", source / "scripts/dtc/include-prefixes",
              source / "arch/arm64/boot/dts/broadcom/bcm2837-rpi-3-b.dts")
    dtb = folder / "pi.dtb"
    run("dtc", "-q", "-@", "-o", dtb, input=dts + PI_TREE)
    for overlay, parameters in overlays.items():
        (folder / "plain.dtbo").write_bytes(configure(overlay.read_bytes(), parameters))
        run("fdtoverlay", "-i", dtb, "-o", dtb, folder / "plain.dtbo")
    return dtb


def initramfs(folder):
    (folder / "job").mkdir()
    (folder / "job/command").write_text(COMMAND)
    (folder / "job/picture").write_bytes(b"".join(bytes([255 * (not dot)]) * 4 for dot in DOTS))
    bench("archive", folder / "job", folder / "job.cpio")
    parts = (run(SIM / "userland.sh", "base") + ".cpio", run(SIM / "stage.sh", "stable"),
             folder / "job.cpio")
    (folder / "initramfs").write_bytes(b"".join(Path(part).read_bytes() for part in parts))
    return folder / "initramfs"


@dataclass
class Traffic:
    """What the guest printed, and what left its controllers."""

    console: str
    levels: list = field(default_factory=lambda: [0])
    """Of GPIOs 0 to 31, after each write"""
    spi: list = field(default_factory=list)
    """Each byte, with the GPIOs' levels and the clock in Hz at its time"""
    i2c: list = field(default_factory=list)
    """The bytes of each message"""

    def read(self, trace):
        core_hz, hz = int(re.search(r"core clock (\d+)", self.console)[1]), None
        for line in trace:
            if line.startswith("i2c_event start"):
                self.i2c.append(bytearray())
            elif line.startswith("i2c_send"):
                self.i2c[-1].append(int(line.rpartition(":")[2], 16))
            elif write := re.search(r"addr (0x3f20[04]0\w\w) value (\w+)", line):
                address, value = int(write[1], 16), int(write[2], 16)
                if address == GPSET0:
                    self.levels.append(self.levels[-1] | value)
                elif address == GPCLR0:
                    self.levels.append(self.levels[-1] & ~value)
                elif address == SPI_CLOCK:
                    hz = core_hz / (value or 65536)
                elif address == SPI_FIFO:
                    self.spi.append((value, self.levels[-1], hz))
        return self


def boot(folder, dts, i2c_address, overlays):
    need("cpio")
    kernel = guest_kernel("stable")
    dtb = device_tree(folder, kernel / "source",
                      {dts / f"{name}.dtbo": parameters for name, parameters in overlays.items()})
    console = ""
    with subprocess.Popen(
            ["timeout", "600", SIM / "qemu.sh", "-M", "raspi3b", "-display", "none",
             "-accel", "tcg,thread=single",
             "-serial", "stdio", "-no-reboot", "-kernel", kernel / "arch/arm64/boot/Image",
             "-dtb", dtb, "-initrd", initramfs(folder),
             "-append", "console=ttyAMA0 loglevel=3 maxcpus=1 fbcon=map:9",
             "-device", f"at24c-eeprom,bus=i2c-bus.1,address={i2c_address},rom-size=256",
             "-trace", "memory_region_ops_write", "-trace", "i2c_event", "-trace", "i2c_send",
             "-D", folder / "trace"],
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True, errors="replace") as qemu:
        for line in qemu.stdout:
            console += line
            if re.search("reboot: |Kernel panic", line):
                qemu.terminate()
    assert "reboot: " in console, console
    assert not re.findall(r"(?m)^<\d>.*(?:st7\d\d\d|lcd-16x2|spi0|WARNING|BUG).*", console)
    with (folder / "trace").open() as trace:
        return Traffic(console).read(trace)


@pytest.fixture(scope="module")
def usual(tmp_path_factory, dts):
    """Three modules as they are usually wired, and a second ST7571 on I2C."""
    return boot(tmp_path_factory.mktemp("raspi3b"), dts, ST7571_ADDRESS,
                {"st7066u-16x2": [], "st7920": [], "st7571": [],
                 "st7571-i2c": [("no_reset", "on")]})


@pytest.fixture(scope="module")
def serial(tmp_path_factory, dts):
    """The two parallel chips on their serial wirings."""
    return boot(tmp_path_factory.mktemp("raspi3b"), dts, BACKPACK_ADDRESS,
                {"st7066u-i2c": [], "st7920-spi": []})


def strobed(levels, data, rs, enable):
    """RS and the value of each byte on a 4-bit bus. Start-up's lone nibbles come in pairs too."""
    nibbles = [(before >> rs & 1, sum((before >> pin & 1) << bit for bit, pin in enumerate(data)))
               for before, after in zip(levels, levels[1:]) if (before & ~after) >> enable & 1]
    nibbles = nibbles[len(nibbles) % 2:]
    return [(rs, high << 4 | low) for (rs, high), (_, low) in zip(nibbles[::2], nibbles[1::2])]


def assert_text(sent):
    """The first row has had the text, and ends with the kernel's farewell."""
    ram, address, rows = bytearray(b" " * 256), 0, []
    for rs, byte in sent:
        if rs:
            ram[address] = byte
            address = {0x27: 0x40, 0x67: 0}.get(address, address + 1)
            rows.append(ram[:16].rstrip())
        elif byte == 0x01:
            ram, address = bytearray(b" " * 256), 0
        elif byte & 0x80 or byte == 0x02:
            address = byte & 0x7f if byte & 0x80 else 0
    assert b"Raspberry Pi 3" in rows and rows[-1] == b"System Halted."


def st7920_dots(sent, width, height):
    """Replay the writes to GDRAM. The lower half of 128x64 glass continues the upper."""
    ram, address = {}, []
    for rs, byte in sent:
        if not rs:
            address = [*address[-1:], byte & 0x7f]
            offset = 2 * address[-1]
        else:
            ram[address[0], offset] = byte
            offset += 1
    return [ram[y % 32, y // 32 * 16 + x // 8] >> 7 - x % 8 & 1
            for y in range(height) for x in range(width)]


def st7571_dots(sent):
    """Replay the writes to the RAM. A dot is 0 or 1 if it is so in both planes."""
    ram, page, offset, sent = {}, 0, 0, iter(sent)
    for rs, byte in sent:
        if rs:
            ram[page, offset] = byte
            offset += 1
        elif byte in (0x38, 0x40, 0x44, 0x48, 0x4c, 0x81):
            next(sent)
        elif byte >> 4 == 0xb:
            page = byte & 15
        elif byte >> 4 == 1:
            offset = offset & 0x1e | (byte & 7) << 5
        elif byte >> 4 == 0:
            offset = offset & 0xe0 | byte << 1
    return [sum(ram[y // 8, 2 * x + plane] >> y % 8 & 1 for plane in (0, 1)) / 2
            for y in range(128) for x in range(128)]


def test_st7066u_on_gpio(usual):
    assert_text(strobed(usual.levels, data=(6, 13, 19, 26), rs=20, enable=21))


def test_st7920_on_gpio(usual):
    sent = strobed(usual.levels, data=(16, 17, 22, 23), rs=5, enable=12)
    assert st7920_dots(sent, 144, 32) == DOTS[:144 * 32]


def test_st7571_on_spi(usual):
    assert all(not levels >> CS_PIN & 1 and hz <= 5_000_000 for _, levels, hz in usual.spi)
    assert st7571_dots((levels >> DC_PIN & 1, byte) for byte, levels, _ in usual.spi) == DOTS


def test_st7571_on_i2c(usual):
    assert {control for control, *_ in usual.i2c} == {0x00, 0x40}
    assert st7571_dots((control, byte) for control, *rest in usual.i2c for byte in rest) == DOTS


def test_st7066u_on_a_backpack(serial):
    assert_text(strobed(b"".join(serial.i2c), data=(4, 5, 6, 7), rs=0, enable=2))


def test_st7920_on_spi(serial):
    """Chip select is active high, and the clock alone leaves 81 us from byte to byte in a run."""
    assert all(levels >> CS_PIN & 1 and hz <= 2_500_000 for _, levels, hz in serial.spi)
    sent, wire = [], iter(serial.spi)
    for byte, _, hz in wire:
        if byte in (0xf8, 0xfa):
            rs, first = byte == 0xfa, True
        else:
            assert first or 16 / hz >= 81e-6
            sent.append((rs, byte | next(wire)[0] >> 4))
            first = False
    assert st7920_dots(sent, 128, 64) == DOTS[:128 * 64]
