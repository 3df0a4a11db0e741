"""A program on a pseudo-terminal, typed at as a person would."""

import fcntl
import os
import re
import select
import struct
import subprocess
import termios
import time

PATIENCE = 120
ESCAPES = re.compile(r"\x1b\[[0-9;?]*[a-zA-Z]|[\r\a]")


class Terminal:
    def __init__(self, command: list[object], **environment: str) -> None:
        self.fd, theirs = os.openpty()
        fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", 50, 200, 0, 0))
        self.process = subprocess.Popen(
            [str(word) for word in command], stdin=theirs, stdout=theirs, stderr=theirs, start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0),
            env={**os.environ, "TERM": "xterm", "INPUTRC": os.devnull, "LC_ALL": "C.UTF-8", **environment})
        os.close(theirs)
        self.unread = ""

    def send(self, keys: str) -> None:
        os.write(self.fd, keys.encode())

    def expect(self, wanted: str) -> str:
        """All that is shown up to and with `wanted`, without escape sequences."""
        deadline = time.monotonic() + PATIENCE
        while wanted not in self.unread:
            ready = select.select([self.fd], [], [], max(deadline - time.monotonic(), 0))[0]
            try:
                shown = os.read(self.fd, 65536) if ready else b""
            except OSError:
                shown = b""
            if not shown:
                raise AssertionError(f"{wanted!r} did not come; the terminal shows {self.unread[-2000:]!r}")
            self.unread = ESCAPES.sub("", self.unread + shown.decode(errors="replace"))
        before, _, self.unread = self.unread.partition(wanted)
        return before + wanted

    def ask(self, keys: str, wanted: str) -> str:
        self.send(keys)
        return self.expect(wanted)

    def wait(self) -> int:
        return self.process.wait(PATIENCE)

    def close(self) -> None:
        self.process.kill()
        self.process.wait()
        os.close(self.fd)
