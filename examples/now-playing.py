#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""The song that MPD plays, and how far it has come.

usage: [MPD_HOST=NAME] [MPD_PORT=N] now-playing.py [-d DISPLAY]
"""

import os
import socket
import subprocess
import sys
import time
from itertools import takewhile
from typing import TextIO


def lcdctl(*arguments: str) -> None:
    subprocess.run(["lcdctl", *sys.argv[1:], *arguments], check=True)


def ask(mpd: TextIO, command: str) -> dict[str, str]:
    print(command, file=mpd, flush=True)
    lines = takewhile(lambda line: not line.startswith(("OK", "ACK")), mpd)
    return dict(line.rstrip("\n").split(": ", 1) for line in lines)


def main() -> None:
    address = os.getenv("MPD_HOST", "localhost"), int(os.getenv("MPD_PORT", "6600"))
    mpd = socket.create_connection(address).makefile("rw", encoding="utf-8", errors="replace")
    mpd.readline()  # its greeting

    shown = None
    while status := ask(mpd, "status"):
        song = ask(mpd, "currentsong") if status["state"] != "stop" else {}
        title = song.get("Title") or os.path.basename(song.get("file", "Stopped"))
        if title != shown:
            lcdctl("text", "--", shown := title)
        if song and float(status.get("duration", 0)):
            minutes, seconds = divmod(int(float(status["elapsed"])), 60)
            lcdctl("bar", "--row", "2", "--label", f"{minutes}:{seconds:02}",
                   "--max", status["duration"], status["elapsed"])
        time.sleep(1)


if __name__ == "__main__":
    main()
