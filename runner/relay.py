"""Carries requests to one kernel and its reports back. Nothing from the kernel is trusted."""

import codecs
import json
import os
import select
import signal
import time
from collections.abc import Callable
from contextlib import suppress

POLL_SECONDS = 0.05
CHUNK_BYTES = 1 << 16
MAX_REPORT_BYTES = 16 << 20
MAX_CONSOLE_BYTES = 1 << 20
FROM_MARKBOOK, TO_MARKBOOK = 0, 1
DONE = b'{"type":"done"'


def tell(**message: object) -> None:
    write_line(json.dumps(message).encode())


def write_line(line: bytes) -> None:
    data = memoryview(line + b"\n")
    while data:
        data = data[os.write(TO_MARKBOOK, data) :]


class Lines:
    """Splits a stream into lines, dropping any that is longer than the limit."""

    def __init__(self, limit: float) -> None:
        self.limit = limit
        self.partial = bytearray()

    def feed(self, chunk: bytes) -> list[bytes]:
        first, *rest = chunk.split(b"\n")
        if len(self.partial) <= self.limit:
            self.partial += first
        if not rest:
            return []
        whole = [bytes(self.partial)] if len(self.partial) <= self.limit else []
        self.partial = bytearray(rest.pop())
        return whole + rest


def open_pipe(our_end: int) -> tuple[int, int]:
    """Our end, which never blocks, then the kernel's."""
    ends = os.pipe()
    os.set_blocking(ends[our_end], False)
    return ends[our_end], ends[1 - our_end]


class Pipes:
    """To and from a kernel. We keep its ends open too, so a pipe that it closes is just silent."""

    def __init__(self) -> None:
        self.requests = open_pipe(1)
        self.reports, self.stdout, self.stderr = open_pipe(0), open_pipe(0), open_pipe(0)

    def take_kernels_ends(self) -> tuple[int, int]:
        """In the kernel: replaces the standard streams, and returns the other two pipes."""
        streams = (os.open(os.devnull, os.O_RDONLY), self.stdout[1], self.stderr[1])
        for number, stream in enumerate(streams):
            os.dup2(stream, number)
            os.close(stream)
        for ours, _ in (self.requests, self.reports, self.stdout, self.stderr):
            os.close(ours)
        return self.requests[1], self.reports[1]


class Relay:
    def __init__(self, kernel: int, pipes: Pipes, token: str) -> None:
        self.kernel = kernel
        self.requests, self.reports = pipes.requests[0], pipes.reports[0]
        self.console = {"stdout": pipes.stdout[0], "stderr": pipes.stderr[0]}
        decoder = codecs.getincrementaldecoder("utf-8")
        self.decoders = {name: decoder("replace") for name in self.console}
        self.console_bytes = 0
        self.token = token.encode()
        self.unsent = bytearray(json.dumps({"token": token}).encode() + b"\n")
        self.commands, self.report_lines = Lines(float("inf")), Lines(MAX_REPORT_BYTES)

    def signal_kernel(self, number: int) -> None:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self.kernel, number)

    def obey(self, line: bytes) -> None:
        command = json.loads(line)
        if command["type"] == "interrupt":
            self.signal_kernel(signal.SIGINT)
        else:
            self.token, self.console_bytes = command["token"].encode(), 0
            self.unsent += line + b"\n"

    def read_reports(self) -> bytes:
        lines = self.report_lines.feed(read_waiting(self.reports))
        return b"\n".join(line for line in lines if line.startswith(self.token))

    def pass_on_console(self) -> None:
        for name, pipe in self.console.items():
            chunk = read_waiting(pipe)
            if chunk and self.console_bytes < MAX_CONSOLE_BYTES:
                self.console_bytes += len(chunk)
                tell(type="stream", name=name, text=self.decoders[name].decode(chunk))

    def exchange_requests(self) -> bool:
        """Waits for something to do. False once Markbook has hung up."""
        sources = [FROM_MARKBOOK, self.reports, *self.console.values()]
        sinks = [self.requests] if self.unsent else []
        readable, writable, _ = select.select(sources, sinks, [], POLL_SECONDS)
        if writable:
            with suppress(BlockingIOError):
                del self.unsent[: os.write(self.requests, self.unsent[:CHUNK_BYTES])]
        if FROM_MARKBOOK not in readable:
            return True
        chunk = os.read(FROM_MARKBOOK, CHUNK_BYTES)
        for line in self.commands.feed(chunk):
            self.obey(line)
        return bool(chunk)

    def exit_code(self) -> int | None:
        """Also reaps the orphans that we have adopted."""
        while (child := os.waitpid(-1, os.WNOHANG))[0]:
            if child[0] == self.kernel:
                return os.waitstatus_to_exitcode(child[1])
        return None

    def run(self, over_memory: Callable[[], bool]) -> None:
        """Returns when the kernel ends or Markbook hangs up."""
        next_check = 0.0
        while self.exchange_requests():
            code = self.exit_code()
            # Read first and sent last, so that a cell's console output never trails its result.
            reports = self.read_reports()
            self.pass_on_console()
            # A look at the end of each cell keeps the blame for its memory off the next one.
            earlier, done, _ = reports.partition(self.token + DONE)
            if done or time.monotonic() >= next_check:
                if over_memory():
                    write_line(earlier)
                    tell(type="out_of_memory")
                    return
                next_check = time.monotonic() + POLL_SECONDS
            if reports:
                write_line(reports)
            if code is not None:
                tell(type="exited", code=code)
                return


def read_waiting(pipe: int) -> bytes:
    try:
        return os.read(pipe, CHUNK_BYTES)
    except BlockingIOError:
        return b""
