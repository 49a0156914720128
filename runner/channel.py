"""A kernel's two pipes to the supervisor, and the console streams that write to one of them."""

import io
import os
import sys
import threading
from _json import encode_basestring_ascii, make_encoder
from json import JSONDecoder
from os import getpid, write
from typing import Any

Message = dict[str, Any]

# Markbook keeps less than either, and says that it cut the rest.
MAX_CONSOLE_CHARS = 120_000
MAX_DISPLAY_CHARS = 12_000_000

# Only C functions, bound now, touch a message: a notebook that patches json or os changes nothing.
scan = vars(JSONDecoder())["scan_once"]
encode = make_encoder(None, str, encode_basestring_ascii, None, ":", ",", False, False, True)


def dumps(value: object) -> str:
    return "".join(encode(value, 0))


class Channel:
    """Each report starts with its request's token, so stray writes to the pipe are ignored."""

    def __init__(self) -> None:
        # Until it is connected, as in the warm parent, it behaves as it does in a fork.
        self.owner = 0
        self.lock = threading.RLock()
        self.token = ""
        self.console_chars = 0

    def connect(self, requests: int, reports: int) -> None:
        os.set_inheritable(requests, False)
        os.set_inheritable(reports, False)
        self.requests = os.fdopen(requests, "rb")
        self.reports = reports
        self.owner = getpid()
        self.receive()

    def receive(self) -> Message:
        request: Message = scan(self.requests.readline().decode(), 0)[0]
        self.token, self.console_chars = request["token"], 0
        return request

    def in_fork(self) -> bool:
        return getpid() != self.owner

    def send(self, **report: object) -> None:
        if self.in_fork():
            return
        # The first newline ends any report that an interrupt cut short.
        data = f"\n{self.token}{dumps(report)}\n".encode()
        with self.lock:
            while data:
                data = data[write(self.reports, data) :]

    def display(self, kind: str, data: dict[str, str], display_id: str | None = None) -> None:
        if len(dumps(data)) > MAX_DISPLAY_CHARS:
            self.send(type="cut")
        else:
            self.send(type=kind, data=data, displayId=display_id)

    def clear(self, wait: bool) -> None:
        self.console_chars = 0
        self.send(type="clear", wait=wait)

    def capture_console(self) -> None:
        sys.stdout, sys.stderr = Console(self, "stdout", 1), Console(self, "stderr", 2)


class Console(io.TextIOBase):
    """Unbuffered, so what a cell printed survives a crash and keeps its place among displays."""

    encoding = "utf-8"

    def __init__(self, channel: Channel, name: str, descriptor: int) -> None:
        self._channel = channel
        self.name = name
        self.buffer = io.FileIO(descriptor, "w", closefd=False)

    def fileno(self) -> int:
        return self.buffer.fileno()

    def writable(self) -> bool:
        return True

    def write(self, text: str) -> int:
        if not isinstance(text, str):
            raise TypeError(f"write() argument must be str, not {type(text).__name__}")
        channel = self._channel
        room = MAX_CONSOLE_CHARS - channel.console_chars
        if text and room > 0:
            channel.console_chars += len(text)
            if channel.in_fork():
                self.buffer.write(text[:room].encode(errors="replace"))
            else:
                channel.send(type="stream", name=self.name, text=text[:room])
        return len(text)
