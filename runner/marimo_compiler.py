"""Compiles marimo cells in a fork, before any of them runs.

The kernel therefore holds no test until its turn comes, and no cell can tamper with the compiler.
"""

import ast
import base64
import marshal
import os
import re
import sys
from typing import Any

from marimo._ast.compiler import compile_cell
from marimo._ast.errors import ImportStarError

from .channel import Channel, Message
from .serve import report_error

STAR_IMPORT = re.compile(r"\bfrom[ \t]+([\w.]+)[ \t]+import[ \t]*\*")


def compile_leniently(source: str, name: str) -> Any:
    try:
        return compile_cell(source, cell_id=name)
    except ImportStarError:
        # marimo cannot tell what these define, so their names stay within the cell.
        local = STAR_IMPORT.sub(r"exec('from \1 import *', globals())", source)
        return compile_cell(local, cell_id=name)


def describe(cell: Any) -> Message:
    nodes = list(ast.walk(cell.mod))
    # marimo counts `x += 1` as a definition alone.
    targets = [node.target for node in nodes if isinstance(node, ast.AugAssign)]
    updated = {target.id for target in targets if isinstance(target, ast.Name)} & cell.defs
    declared = {name for node in nodes if isinstance(node, ast.Global) for name in node.names}
    return {
        "defs": sorted(cell.defs),
        "refs": sorted(cell.refs),
        "updated": sorted(updated),
        "changing": sorted(declared & cell.defs),
        "code": base64.b64encode(marshal.dumps((cell.body, cell.last_expr))).decode(),
    }


def answer_requests(channel: Channel) -> None:
    while (request := channel.receive())["type"] == "compile":
        try:
            compiled = describe(compile_leniently(request["source"], request["name"]))
            result: Message = {"state": "ok", "compiled": compiled}
        except Exception as error:
            result = report_error(channel, error.with_traceback(None))
        channel.send(type="done", proof=request["proof"], **result)
    channel.send(type="done", proof=request["proof"], state="ok")


def compile_in_fork(channel: Channel) -> None:
    """Returns after the first request that is not to compile."""
    if (child := os.fork()) == 0:
        channel.owner = os.getpid()
        answer_requests(channel)
        os._exit(0)
    if os.waitpid(child, 0)[1] != 0:
        sys.exit("The compiler stopped.")
