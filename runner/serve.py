"""What both kernels share: the request loop, running compiled code and reporting errors."""

import asyncio
import builtins
import linecache
import os
import sys
import traceback
from builtins import BaseException, eval
from collections.abc import Callable, Coroutine
from contextlib import suppress
from inspect import CO_COROUTINE
from signal import SIG_IGN, SIGINT, default_int_handler, signal
from sys import setprofile, settrace
from types import CodeType
from typing import Any

from .channel import Channel, Message

Handler = Callable[[Message], Coroutine[Any, Any, Message]]

# Notebooks have honest reasons to replace these.
REPLACEABLE_BUILTINS = ("input", "print", "open")
LIVE_BUILTINS = vars(builtins)
MAX_ERROR_CHARS = 10_000
RUNNER_FOLDER = os.path.dirname(__file__)


def from_arguments() -> tuple[str, int, int]:
    """Kernels are started with the notebook's path, then the two pipes."""
    return sys.argv[1], int(sys.argv[2]), int(sys.argv[3])


def platform_name() -> str:
    """As `platform.platform()` spells it on Linux, which is slow to import and to ask."""
    system = os.uname()
    parts = [system.sysname, system.release, system.machine]
    with suppress(ValueError, OSError):
        if libc := os.confstr("CS_GNU_LIBC_VERSION"):
            parts += ["with", libc.replace(" ", "")]
    return "-".join(parts)


def say_ready(channel: Channel) -> None:
    python = ".".join(map(str, sys.version_info[:3]))
    channel.send(type="ready", runtime={"python": python, "platform": platform_name()})


def new_loop() -> asyncio.AbstractEventLoop:
    loop = asyncio.new_event_loop()
    asyncio.set_event_loop(loop)
    return loop


def enter_folder(notebook: str) -> None:
    """Call last: start-up must not see the submission's files, nor imports prefer them."""
    folder = os.path.dirname(notebook)
    os.chdir(folder)
    ours = ("", os.path.dirname(RUNNER_FOLDER))
    sys.path[:] = [*(entry for entry in sys.path if entry not in ours), "", folder]
    sys.argv[:] = [notebook]
    forget_runner()


def forget_runner() -> None:
    """So that a notebook cannot import it. The warm parent does this once, for all its forks."""
    if __package__ in sys.modules:
        for name in [name for name in sys.modules if name.partition(".")[0] == __package__]:
            del sys.modules[name]


def by_instructor(request: Message) -> bool:
    return request["role"] in ("test", "provided")


def fixed_builtins() -> dict[str, Any]:
    return {
        name: value
        for name, value in LIVE_BUILTINS.items()
        if name not in REPLACEABLE_BUILTINS and name != "_"
    }


def remember_source(filename: str, source: str) -> None:
    lines = [f"{line}\n" for line in source.split("\n")]
    linecache.cache[filename] = (len(source), None, lines, filename)


async def evaluate(code: CodeType, namespace: dict[str, Any]) -> Any:
    # A trace function left by an earlier cell could jump over a test's lines.
    settrace(None)
    setprofile(None)
    value = eval(code, namespace)
    return await value if code.co_flags & CO_COROUTINE else value


def hide_runner(summary: traceback.TracebackException | None) -> None:
    while summary:
        summary.stack[:] = [f for f in summary.stack if not f.filename.startswith(RUNNER_FOLDER)]
        summary = summary.__cause__ or summary.__context__


def describe_error(error: BaseException) -> Message:
    name = type(error).__name__
    try:
        summary = traceback.TracebackException.from_exception(error)
        hide_runner(summary)
        message, text = str(summary), "".join(summary.format())
    except Exception as failure:
        message, text = f"It cannot be shown: {type(failure).__name__}", name
    lines = text[-MAX_ERROR_CHARS:].splitlines()
    return {"name": name, "message": message[:MAX_ERROR_CHARS], "traceback": lines}


def report_error(channel: Channel, error: BaseException) -> Message:
    channel.send(type="error", **describe_error(error))
    return {"state": "out_of_memory" if isinstance(error, MemoryError) else "error"}


def run_interruptibly(loop: asyncio.AbstractEventLoop, work: Coroutine[Any, Any, None]) -> None:
    task = loop.create_task(work)
    try:
        signal(SIGINT, default_int_handler)
        loop.run_until_complete(task)
    finally:
        signal(SIGINT, SIG_IGN)
        if not task.done():
            # The cell was waiting, so the interrupt reached the loop and not the cell.
            task.cancel()
            with suppress(asyncio.CancelledError):
                loop.run_until_complete(task)


async def answer(request: Message, handle: Handler, result: Message) -> None:
    """Fills in the result, rather than hand it to an event loop that the notebook can patch."""
    undo = {} if by_instructor(request) else fixed_builtins()
    try:
        result.update(await handle(request))
    finally:
        LIVE_BUILTINS.update(undo)


def serve(channel: Channel, loop: asyncio.AbstractEventLoop, handle: Handler) -> None:
    receive, send = channel.receive, channel.send
    signal(SIGINT, SIG_IGN)
    while True:
        request = receive()
        result: Message = {"state": "error"}
        try:
            # A cell that was interrupted while waiting has already reported its cancellation.
            with suppress(KeyboardInterrupt):
                run_interruptibly(loop, answer(request, handle, result))
        except BaseException as error:
            result.update(report_error(channel, error))
        if channel.in_fork():
            os._exit(0)
        send(type="done", proof=request["proof"], **result)
