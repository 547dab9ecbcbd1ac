"""A program in a real pseudo-terminal, with the times at which it writes. POSIX only."""

import contextlib
import fcntl
import os
import pty
import re
import select
import signal
import struct
import termios
import time
from pathlib import Path

RIGHT, LEFT, END, ESCAPE = b"\x1b[C", b"\x1b[D", b"\x1b[F", b"\x1b"


class Terminal:
    def __init__(self, command: list[str], size: tuple[int, int]) -> None:
        self.began = time.perf_counter()
        self.output = b""
        self._pid, self._terminal = pty.fork()
        if self._pid == 0:
            fcntl.ioctl(0, termios.TIOCSWINSZ, struct.pack("HHHH", size[1], size[0], 0, 0))
            os.execvpe(command[0], command, os.environ | {"TERM": "xterm-256color", "COLORTERM": "truecolor"})

    def __enter__(self) -> "Terminal":
        return self

    def __exit__(self, *_: object) -> None:
        self.signal(signal.SIGKILL)
        os.waitpid(self._pid, 0)
        os.close(self._terminal)

    def signal(self, number: int) -> None:
        os.kill(self._pid, number)

    def read_to_end(self) -> bytes:
        """Everything written until the program ends."""
        with contextlib.suppress(OSError):
            while select.select([self._terminal], [], [], 30)[0] and (more := os.read(self._terminal, 1 << 20)):
                self.output += more
        return self.output

    def read(self, seconds: float) -> bool:
        """Take what is written within this time; False if nothing is."""
        if not select.select([self._terminal], [], [], max(0, seconds))[0]:
            return False
        self.output += os.read(self._terminal, 1 << 20)
        return True

    def send(self, keys: bytes) -> float:
        self.output = b""
        os.write(self._terminal, keys)
        return time.perf_counter()

    def wait_for(self, pattern: bytes, seconds: float = 60) -> float:
        while not re.search(pattern, self.output):
            self.output = self.output[-200:]
            if not self.read(seconds):
                raise TimeoutError(f"{pattern!r} never appeared")
        return time.perf_counter()

    def last_write(self, quiet: float) -> float:
        """When the program last wrote, once it has been silent for `quiet` seconds."""
        last = time.perf_counter()
        while self.read(quiet):
            last = time.perf_counter()
        return last

    def frame_after(self, key: bytes) -> float:
        """Seconds from the key to the last byte of the frame that it causes."""
        sent = self.send(key)
        if not self.read(5):
            raise TimeoutError("the key drew nothing")
        return self.last_write(0.04) - sent

    def peak_megabytes(self) -> float:
        """Linux only."""
        status = Path(f"/proc/{self._pid}/status").read_text(encoding="utf-8")
        return int(re.findall(r"VmHWM:\s*(\d+)", status)[0]) / 1e3
