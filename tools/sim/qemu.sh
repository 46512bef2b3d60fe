#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# Run Debian 13's qemu-system-aarch64, whose raspi3b has SPI and I2C controllers.
# It is unpacked into the cache with its own C library, and nothing is installed.
#
# usage: qemu.sh ARGUMENT...

# shellcheck source=tools/sim/debian.sh
. "$(dirname "$0")/debian.sh"

root=$CACHE/qemu-trixie
(
	lock qemu
	if [ ! -d "$root" ]; then
		say "fetching QEMU 10"
		rm -rf "$root.new"
		debian_unpack trixie "$(dpkg --print-architecture)" "$root.new" qemu-system-arm \
			'!qemu-system-data|ipxe-qemu'
		mv "$root.new" "$root"
	fi
)

loader=$(echo "$root"/usr/lib/*-linux-gnu/ld-linux-*.so.?)
QEMU_MODULE_DIR=${loader%/*}/qemu exec "$loader" --library-path "${loader%/*}" \
	"$root/usr/bin/qemu-system-aarch64" "$@"
