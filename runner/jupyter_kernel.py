"""Runs Jupyter cells. Students' go through IPython; the instructor's go round it."""

import __future__

import asyncio
import linecache
from ast import Expr, Expression, PyCF_ALLOW_TOP_LEVEL_AWAIT, PyCF_ONLY_AST
from builtins import BaseException, callable, compile, isinstance, len, repr, str
from contextlib import suppress
from numbers import Number
from types import CodeType
from typing import Any

from IPython.lib.pretty import pretty

from .channel import Channel, Message
from .jupyter_shell import Messages, make_kernel, snapshot_shell
from .serve import (
    by_instructor,
    enter_folder,
    evaluate,
    from_arguments,
    new_loop,
    remember_source,
    report_error,
    say_ready,
    serve,
)

MAX_VALUE_CHARS = 1000
NUMBERS = (int, float, Number)


def ends_with_semicolon(source: str, last: Expr) -> bool:
    line = source.split("\n")[(last.end_lineno or 1) - 1]
    return line.encode()[last.end_col_offset :].lstrip().startswith(b";")


def plain_text(value: object) -> str:
    # Numbers can be marks, so they avoid even the printers that a notebook can register.
    text: str = repr(value) if isinstance(value, NUMBERS) else pretty(value)
    return text if len(text) <= MAX_VALUE_CHARS else f"{text[:MAX_VALUE_CHARS]}…"


def checkers_in(namespace: dict[str, Any]) -> dict[str, object]:
    """Functions whose names say that they judge. Any other name may be the student's to change."""
    return {
        name: value
        for name, value in namespace.items()
        if (name == "check" or str(name).startswith("assert")) and callable(value)
    }


class JupyterKernel:
    def __init__(self, forkable: bool) -> None:
        self.channel = Channel()
        self.messages = Messages(self.channel)
        self.kernel = make_kernel(self.channel, self.messages, forkable)
        self.shell = self.kernel.shell
        self.namespace: dict[str, Any] = self.shell.user_ns
        self.execute = self.kernel.do_execute
        self.restore_shell = snapshot_shell(self.shell)
        self.checkers: dict[str, object] = {}

    async def handle(self, request: Message) -> Message:
        if by_instructor(request):
            return await self.run_instructors(request["source"], request["role"] == "test")
        reply = await self.execute(request["source"], silent=False, allow_stdin=False)
        if reply["status"] == "ok":
            return {"state": "ok"}
        return {"state": "out_of_memory" if reply["ename"].endswith("MemoryError") else "error"}

    def compile_cell(self, source: str, filename: str) -> tuple[CodeType, CodeType | None]:
        """The statements, and the last expression if it is to be shown."""
        flags = PyCF_ALLOW_TOP_LEVEL_AWAIT
        flags |= self.shell.compile.flags & __future__.annotations.compiler_flag
        source = source.replace("\r\n", "\n").replace("\r", "\n")
        try:
            tree = compile(source, filename, "exec", flags | PyCF_ONLY_AST, True)
        except SyntaxError:
            self.restore_shell()
            source = self.shell.transform_cell(source)
            tree = compile(source, filename, "exec", flags | PyCF_ONLY_AST, True)
        last, final = None, tree.body[-1] if tree.body else None
        if isinstance(final, Expr) and not ends_with_semicolon(source, final):
            last = compile(Expression(tree.body.pop().value), filename, "eval", flags, True, 0)
        body = compile(tree, filename, "exec", flags, True, 0)
        self.shell.compile.flags |= body.co_flags & __future__.annotations.compiler_flag
        return body, last

    def with_escape(self, source: str) -> str:
        """A line such as `ls -l` is valid Python, but IPython takes it for a magic."""
        line = source.strip()
        word = line.partition(" ")[0]
        is_magic = word in self.shell.magics_manager.magics["line"] and word not in self.namespace
        return f"%{line}" if is_magic and "\n" not in line and "=" not in line else source

    def record_in_history(self, source: str) -> int:
        count: int = self.shell.execution_count
        self.shell.execution_count += 1
        self.shell.history_manager.store_inputs(count, source)
        return count

    async def run_instructors(self, source: str, is_test: bool) -> Message:
        """A notebook can rig every step of `run_cell`, so the verdict rests on none of them."""
        count = 0
        # What is only for show may have been broken by a student's cell, and must cost no marks.
        with suppress(Exception):
            # A test still takes its place, for those that read the answer above from `In`.
            count = self.record_in_history("# test" if is_test else source)
        filename = f"<cell {count}>"
        remember_source(filename, source)
        errors_before = self.messages.errors_shown
        self.kernel._forward_input(False)
        if is_test:
            self.namespace.update(self.checkers)
        before = checkers_in(self.namespace)
        value = None
        try:
            body, last = self.compile_cell(
                source if is_test else self.with_escape(source), filename
            )
            await evaluate(body, self.namespace)
            value = await evaluate(last, self.namespace) if last else None
            # Magics such as `%%capture` show an error without raising it.
            result: Message = {
                "state": "error" if self.messages.errors_shown > errors_before else "ok"
            }
            if is_test and value is not None:
                result["value"] = plain_text(value)
        except BaseException as error:
            result = report_error(self.channel, error)
        self.kernel._restore_input()
        after = checkers_in(self.namespace)
        self.checkers |= {name: new for name, new in after.items() if new is not before.get(name)}
        if is_test:
            linecache.cache.pop(filename, None)
        with suppress(Exception):
            self.shell.displayhook(value)
            self.shell.events.trigger("post_execute")
        return result

    def run(self, loop: asyncio.AbstractEventLoop, notebook: str, *pipes: int) -> None:
        self.channel.connect(*pipes)
        self.kernel.start()
        enter_folder(notebook)
        say_ready(self.channel)
        serve(self.channel, loop, self.handle)


def main() -> None:
    # ipykernel's sockets attach themselves to the current loop.
    loop = new_loop()
    JupyterKernel(forkable=False).run(loop, *from_arguments())
