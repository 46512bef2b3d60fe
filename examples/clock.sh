#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# A clock in digits as large as the display allows.
#
# usage: clock.sh [-d DISPLAY]

while lcdctl "$@" text --big --align center "$(date +%H:%M)"; do
	second=$(date +%S)
	sleep $((60 - ${second#0}))
done
exit 1
