"""Process 1 of the warm engine's sandbox: imports a source's libraries, then forks each run.

Markbook connects to its socket once for each run. It forks before reading a byte, so it never
holds a solution, a test or a student's work. It ends when Markbook hangs up on stdin.
"""

import gc
import os
import select
import signal
import socket
import sys
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from .confine import PR_SET_DUMPABLE, confine, libc, prctl
from .inheritance import FolderCopy, Seeds, open_descriptors, reopen_files, unforkable
from .inline_figures import skip_unseen_drawing
from .namespaces import cover_shared_folders, drop_capabilities, unshare
from .rehearsals import rehearse
from .relay import FROM_MARKBOOK, TO_MARKBOOK, tell
from .serve import forget_runner, new_loop
from .supervisor import Setup, fork_kernel, last_act, limit_kernel, receive_setup


class UnfitError(Exception):
    """Importing this module here would not be like importing it in a notebook."""

    def __init__(self, module: str, reason: str) -> None:
        self.module, self.reason = module, reason


def make_kernel(notebook_format: str) -> Any:
    if notebook_format == "marimo":
        from .marimo_kernel import MarimoKernel

        return MarimoKernel()
    from .jupyter_kernel import JupyterKernel

    return JupyterKernel(forkable=True)


def flushed_size(printed: int) -> int:
    """What is left in a buffer would be printed again by every fork."""
    for stream in filter(None, (sys.__stdout__, sys.__stderr__)):
        stream.flush()
    libc.fflush(None)
    return os.fstat(printed).st_size


def preload(modules: list[str], printed: int, own: list[int]) -> None:
    for module in modules:
        # What is not installed may be one of the assignment's files.
        top = module.partition(".")[0]
        if top not in sys.modules and find_spec(top) is None:
            continue
        size = flushed_size(printed)
        try:
            import_module(module)
        except BaseException as error:
            raise UnfitError(module, f"raises {type(error).__name__}") from error
        reason = "prints or warns" if flushed_size(printed) > size else unforkable(own)
        if reason:
            raise UnfitError(module, reason)


def warm_up(setup: Setup) -> Any:
    """Meanwhile stdout is a file, to see which imports print, and to keep that from Markbook."""
    markbook, stderr = os.dup(TO_MARKBOOK), os.dup(2)
    printed = os.open(os.environ["TMPDIR"], os.O_TMPFILE | os.O_WRONLY)
    own = open_descriptors()
    os.dup2(printed, 1)
    os.dup2(printed, 2)
    try:
        gc.disable()
        kernel = make_kernel(setup["format"])
        gc.enable()
        preload(setup["modules"], printed, own)
        rehearse(setup["format"])
        skip_unseen_drawing()
        flushed_size(printed)
    finally:
        os.dup2(markbook, TO_MARKBOOK)
        os.dup2(stderr, 2)
        for descriptor in own:
            os.close(descriptor)
    forget_runner()
    gc.collect()
    if reason := unforkable([]):
        sys.exit(f"Python cannot be forked, as it {reason}.")
    return kernel


def next_connection(path: str) -> None:
    """Returns only in a fork, whose standard streams are then one connection from Markbook."""
    with socket.socket(socket.AF_UNIX) as door:
        door.bind(path)
        door.listen(512)
        tell(type="ready", modules=sorted({name.partition(".")[0] for name in sys.modules}))
        # The kernel reaps the forks, and collections must not write to the pages that they share.
        signal.signal(signal.SIGCHLD, signal.SIG_IGN)
        gc.freeze()
        while FROM_MARKBOOK not in select.select([FROM_MARKBOOK, door.fileno()], [], [])[0]:
            with door.accept()[0] as connection:
                if os.fork() == 0:
                    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
                    for stream in range(3):
                        os.dup2(connection.fileno(), stream)
                    return
    os._exit(0)


def enter_namespaces(network: bool) -> None:
    """Returns in their process 1."""
    reopen_files()
    unshare(network)
    if supervisor := os.fork():
        # Holding the connection until then tells Markbook when nothing of the run is left.
        with last_act():
            os.waitpid(supervisor, 0)
            connection = socket.socket(fileno=TO_MARKBOOK)
            connection.shutdown(socket.SHUT_WR)
            # A request that could not be written would cost Markbook the reports still unread.
            while connection.recv(1 << 16):
                pass
    os.setsid()


def furnish(run: Setup, scratch: FolderCopy) -> None:
    """Leaves the supervisor as confined as the reference engine's, before any file arrives."""
    cover_shared_folders(run["disks"])
    drop_capabilities()
    confine()
    scratch.restore()


def start() -> tuple[Any, str, list[int]]:
    """Returns only in the kernel of a run."""
    prctl(PR_SET_DUMPABLE, 0)
    setup = receive_setup()
    limit_kernel(setup["memoryMb"])
    seeds = Seeds()
    try:
        with seeds.watch():
            kernel = warm_up(setup)
    except UnfitError as unfit:
        with last_act():
            tell(type="unfit", module=unfit.module, reason=unfit.reason)
    scratch = FolderCopy(os.environ["TMPDIR"])
    next_connection(setup["door"])
    enter_namespaces(setup["network"])
    run, *pipes = fork_kernel(True, lambda run: furnish(run, scratch))
    # As after starting a program: its supervisor measures it, and it may read its own /proc.
    prctl(PR_SET_DUMPABLE, 1)
    seeds.renew()
    return kernel, run["notebook"], pipes


def main() -> None:
    # The stack is as deep here as on the reference engine, so recursion ends at the same level.
    with last_act():
        kernel, notebook, pipes = start()
        kernel.run(new_loop(), notebook, *pipes)
