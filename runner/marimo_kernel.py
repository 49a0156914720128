"""Runs marimo cells, in the order and with the definitions that Markbook chooses.

Each cell has a namespace of its own, so no cell can rebind a name under another.
"""

import asyncio
import linecache
import sys
from base64 import b64decode
from builtins import BaseException, id, isinstance, vars
from contextlib import suppress
from marshal import loads
from types import CodeType, ModuleType
from typing import Any

from marimo._runtime.control_flow import MarimoStopError

from .channel import Channel, Message
from .marimo_checks import Checks
from .marimo_compiler import compile_in_fork, compile_leniently
from .marimo_context import Session, show
from .serve import (
    LIVE_BUILTINS,
    by_instructor,
    enter_folder,
    evaluate,
    fixed_builtins,
    from_arguments,
    new_loop,
    remember_source,
    report_error,
    say_ready,
    serve,
)

Namespace = dict[str, Any]


class Outside(dict[str, Any]):
    """A cell's builtins, and the names that other cells' functions go on changing with `global`."""

    def __init__(self, fixed: Namespace, changing: dict[str, Namespace]) -> None:
        super().__init__({name: value for name, value in fixed.items() if name not in changing})
        self.changing = changing

    def __missing__(self, name: str) -> Any:
        return self.changing.get(name, LIVE_BUILTINS)[name]


class MarimoKernel:
    def __init__(self) -> None:
        self.channel = Channel()
        self.notebook = ""
        self.session = Session(self.channel)
        self.channel.capture_console()
        self.checks = Checks()
        self.builtins = fixed_builtins() | {"__import__": self.checks.instructors_import}
        self.namespaces: dict[str, Namespace] = {}
        self.changing: dict[str, list[str]] = {}
        self.read_values: dict[str, list[Any]] = {}

    def new_namespace(self, request: Message) -> Namespace:
        trusted = by_instructor(request)
        # Pickling looks for a cell's functions and classes here.
        module = sys.modules["__main__"] = ModuleType("__main__")
        namespace = vars(module)
        changing = {}
        for name, cell in request["visible"]:
            source = self.namespaces.get(cell, {})
            if name in self.changing.get(cell, ()) and name not in request["defs"]:
                changing[name] = source
            if name in source and not (name in changing and name in request["refs"]):
                namespace[name] = self.checks.hand_over(source[name], trusted)
        outside = LIVE_BUILTINS
        if trusted or changing.keys() & request["refs"]:
            outside = Outside(self.builtins if trusted else fixed_builtins(), changing)
        namespace.update(__file__=self.notebook, __builtins__=outside)
        return namespace

    def register(self, request: Message) -> None:
        """`mo.cache` needs marimo's graph. Any cell can read that, so most tests stay out."""
        graph, name = self.session.context.graph, request["name"]
        if name not in graph.cells and (request["role"] != "test" or "cache" in request["source"]):
            graph.register_cell(name, compile_leniently(request["source"], name))

    def watch_checks(self, request: Message, codes: list[CodeType]) -> None:
        def report(label: str, conditions: list[dict[str, Any]]) -> None:
            self.channel.send(
                type="check", proof=request["proof"], label=label, conditions=conditions
            )

        if by_instructor(request):
            for code in codes:
                self.checks.trust(code)
        if request["role"] == "test":
            self.checks.test = ([id(code) for code in codes], report)

    async def execute(self, codes: list[CodeType], namespace: Namespace) -> Message:
        value, failure, stopped = None, None, False
        try:
            for code in codes:
                value = await evaluate(code, namespace)
        except MarimoStopError as stop:
            value, stopped = stop.output, True
        except BaseException as error:
            failure = error
        finally:
            self.checks.test = None
        # What is only for show may have been broken by a student's cell, and must cost no marks.
        with suppress(Exception):
            appended = self.session.context.execution_context.output
            show(self.channel, appended.stack() if value is None and appended else value)
            if pyplot := sys.modules.get("matplotlib.pyplot"):
                pyplot.close("all")
        if failure is not None:
            return report_error(self.channel, failure)
        return {"state": "ok", "stopped": stopped}

    def stale_cells(self, setter: str) -> list[str]:
        """The cells that have already read a `mo.state` that this one set."""
        states = self.session.updated_states
        stale = [
            cell
            for cell, values in self.read_values.items()
            for state in {id(state): state for state in states}.values()
            if any(value is state for value in values)
            and (cell != setter or state.allow_self_loops)
        ]
        states.clear()
        return stale

    async def handle(self, request: Message) -> Message:
        name, context = request["name"], self.session.context
        codes = [code for code in loads(b64decode(request["code"])) if isinstance(code, CodeType)]
        namespace = self.namespaces[name] = self.session.namespace = self.new_namespace(request)
        inherited = dict(namespace)
        self.changing[name] = request["changing"]
        self.read_values[name] = [namespace.get(ref) for ref in request["refs"]]
        with suppress(Exception):
            self.register(request)
        for code in codes:
            remember_source(code.co_filename, request["source"])
        self.watch_checks(request, codes)
        context.stream.cell_id = name
        with context.with_cell_id(name):
            result = await self.execute(codes, namespace)
        if request["role"] == "test" and codes:
            linecache.cache.pop(codes[0].co_filename, None)
        finished = result["state"] == "ok" and not result["stopped"]
        bound = [
            each
            for each in request["defs"]
            if each in namespace
            and (finished or each not in inherited or inherited[each] is not namespace[each])
        ]
        return {**result, "bound": bound, "stale": self.stale_cells(name)}

    def run(self, loop: asyncio.AbstractEventLoop, notebook: str, *pipes: int) -> None:
        self.notebook = self.session.context.filename = notebook
        self.channel.connect(*pipes)
        say_ready(self.channel)
        compile_in_fork(self.channel)
        enter_folder(notebook)
        serve(self.channel, loop, self.handle)


def main() -> None:
    MarimoKernel().run(new_loop(), *from_arguments())
