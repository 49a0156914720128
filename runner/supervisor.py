"""Process 1 of the sandbox: lays out the files, then starts and watches one kernel.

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
from pathlib import Path

from .confine import adopt_orphans, confine, lower_limit
from .processes import exceeds_memory, kill_descendants
from .relay import Relay, tell

LINUX = sys.platform == "linux"
UNUSABLE_NAME = (errno.EEXIST, errno.EISDIR, errno.ENOTDIR, errno.ENAMETOOLONG)
MAX_OPEN_FILES = 1024


def receive_file(path: Path, size: int) -> None:
    content = sys.stdin.buffer.read(size)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
    except OSError as error:
        if error.errno not in UNUSABLE_NAME:
            raise
        tell(type="note", text=f"Left out the file {path.name[:100]}: {error.strerror}.")


def limit_kernel(memory_mb: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    lower_limit(resource.RLIMIT_CORE, 0)
    lower_limit(resource.RLIMIT_NOFILE, MAX_OPEN_FILES)
    if LINUX:
        # A backstop between two looks at memory. It counts untouched pages, so it is generous.
        lower_limit(resource.RLIMIT_DATA, (2 * memory_mb + 2048) << 20)


def main() -> None:
    sandboxed = sys.argv[1] == "sandboxed"
    # Process 1 gets only the signals that it has a handler for.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if sandboxed:
        confine()
    elif LINUX:
        adopt_orphans()
    os.umask(0o022)
    setup = json.loads(sys.stdin.buffer.readline())
    relay = None
    try:
        for folder in setup["folders"]:
            os.makedirs(folder, exist_ok=True)
        for file in setup["files"]:
            receive_file(Path(file["path"]), file["size"])
        os.chdir(os.environ["HOME"])
        memory_mb = int(setup["memoryMb"])
        relay = Relay(setup["command"], setup["token"], lambda: limit_kernel(memory_mb))
        relay.run(lambda: exceeds_memory(memory_mb, setup["memoryDisks"]))
    finally:
        # A sandbox takes its processes and files with it.
        if not sandboxed:
            if relay:
                relay.signal_kernel(signal.SIGKILL)
            kill_descendants()
            shutil.rmtree(setup["scratch"], ignore_errors=True)
