"""Process 1 of a run: lays out the files, then starts and watches one kernel.

It uses the standard library alone and holds the only channel to Markbook, on stdin and stdout.
Stdin carries a line of settings, then the files' bytes, then a request a line.
"""

import errno
import json
import os
import resource
import shutil
import signal
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from .confine import adopt_orphans, confine, drop_privileges, keep_to_cores, lower_limit
from .processes import exceeds_memory, kill_descendants
from .relay import FROM_MARKBOOK, Pipes, Relay, tell

Setup = dict[str, Any]
Step = Callable[[Setup], None]

LINUX = sys.platform == "linux"
UNUSABLE_NAME = (errno.EEXIST, errno.EISDIR, errno.ENOTDIR, errno.ENAMETOOLONG)
MAX_OPEN_FILES = 1024


def place_file(path: str, content: bytes) -> None:
    try:
        os.makedirs(os.path.dirname(path), exist_ok=True)
        with open(path, "wb") as file:
            file.write(content)
    except OSError as error:
        if error.errno not in UNUSABLE_NAME:
            raise
        name = os.path.basename(path)[:100]
        tell(type="note", text=f"Left out the file {name}: {error.strerror}.")


def receive_setup(before_files: Step | None = None) -> Setup:
    """Reads the settings, and puts the files that follow them in their places."""
    os.umask(0o022)
    with open(FROM_MARKBOOK, "rb", closefd=False) as stdin:
        setup: Setup = json.loads(stdin.readline())
        if before_files:
            before_files(setup)
        for folder in setup["folders"]:
            os.makedirs(folder, exist_ok=True)
        for file in setup["files"]:
            place_file(file["path"], stdin.read(file["size"]))
    os.chdir(os.environ["HOME"])
    return setup


def limit_kernel(memory_mb: int) -> None:
    lower_limit(resource.RLIMIT_CORE, 0)
    lower_limit(resource.RLIMIT_NOFILE, MAX_OPEN_FILES)
    if LINUX:
        # A backstop between two looks at memory. It counts untouched pages, so it is generous.
        lower_limit(resource.RLIMIT_DATA, (2 * memory_mb + 2048) << 20)


@contextmanager
def last_act() -> Iterator[None]:
    """Ends the process without Python's clean-up, which in a fork would be the parent's."""
    try:
        yield
    except BaseException:
        os.write(2, traceback.format_exc().encode(errors="replace"))
        os._exit(1)
    os._exit(0)


def watch(relay: Relay, setup: Setup, sandboxed: bool) -> None:
    try:
        relay.run(lambda: exceeds_memory(setup["memoryMb"], list(setup["disks"])))
    finally:
        # A sandbox takes its processes and files with it.
        if not sandboxed:
            relay.signal_kernel(signal.SIGKILL)
            kill_descendants()
            shutil.rmtree(setup["scratch"], ignore_errors=True)


def fork_kernel(sandboxed: bool, before_files: Step | None = None) -> tuple[Setup, int, int]:
    """Returns only in the kernel's process, with its two pipes. This one watches it, then ends."""
    # Process 1 gets only the signals that it has a handler for.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    setup = receive_setup(before_files)
    if setup["cores"] and LINUX:
        keep_to_cores(setup["cores"], sandboxed)
    pipes = Pipes()
    if kernel := os.fork():
        with last_act():
            watch(Relay(kernel, pipes, setup["token"]), setup, sandboxed)
    os.setsid()
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    limit_kernel(setup["memoryMb"])
    return setup, *pipes.take_kernels_ends()


def main() -> None:
    sandboxed = sys.argv[1] == "sandboxed"
    if sandboxed:
        drop_privileges()
        confine()
    elif LINUX:
        adopt_orphans()
    setup, *pipes = fork_kernel(sandboxed)
    for pipe in pipes:
        os.set_inheritable(pipe, True)
    command = [*setup["command"], setup["notebook"], *map(str, pipes)]
    os.execv(command[0], command)
