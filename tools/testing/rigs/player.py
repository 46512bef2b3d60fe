# SPDX-License-Identifier: GPL-2.0
"""Somebody at a terminal, on the host."""

import subprocess
import tempfile
import time


class Terminal:
    """A line of shell in a terminal of its own, which is a private tmux."""

    def __init__(self, line, columns=80, rows=24):
        self.folder = tempfile.TemporaryDirectory()
        self.tmux("new-session", "-d", "-x", columns, "-y", rows,
                  f"TMPDIR={self.folder.name} COLORTERM=truecolor {line}; echo ended: $?; read _")

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self.tmux("kill-server")
        self.folder.cleanup()

    def tmux(self, *words):
        return subprocess.check_output(["tmux", "-u", "-S", f"{self.folder.name}/socket", "-f",
                                        "/dev/null", *map(str, words)], encoding="utf-8")

    def press(self, *keys):
        self.tmux("send-keys", *keys)

    def enter(self, line):
        self.press("-l", f"{line}\r")

    def wait(self, text, count=1, *, gone=False, patience=120, pause=lambda: time.sleep(0.1)):
        """The screen, with its colours, once it shows a text so often, or no longer does."""
        end = time.monotonic() + patience
        while ((screen := self.tmux("capture-pane", "-ep")).count(text) >= count) == gone:
            assert time.monotonic() < end, f"waited in vain for {text!r}:\n{screen}"
            pause()
        return screen
