"""The least that running a class can cost: its cells in a forked interpreter, and nothing else.

Usage: floor.py PLAN.json. Prints a line of JSON for each student. There is no sandbox, so it is
only for the benchmark's own generated code.
"""

import ast
import base64
import gc
import importlib
import io
import json
import os
import sys
from contextlib import redirect_stdout
from typing import Any

Bundle = dict[str, str]


def render_figures() -> list[Bundle]:
    """As the inline backend does after each cell."""
    if "matplotlib.pyplot" not in sys.modules:
        return []
    pyplot = sys.modules["matplotlib.pyplot"]
    shown = []
    for number in pyplot.get_fignums():
        png = io.BytesIO()
        pyplot.figure(number).canvas.print_figure(png, format="png", bbox_inches="tight")
        shown.append({"image/png": base64.b64encode(png.getvalue()).decode()})
    pyplot.close("all")
    return shown


def render_value(value: Any) -> Bundle:
    html = {"text/html": value._repr_html_()} if hasattr(value, "_repr_html_") else {}
    return {"text/plain": repr(value), **html}


def run_cell(source: str, names: dict[str, Any]) -> Any:
    """Returns the value of the cell's last line, if that is an expression."""
    tree = ast.parse(source)
    last = tree.body[-1] if tree.body else None
    if not isinstance(last, ast.Expr):
        exec(compile(tree, "<cell>", "exec"), names)
        return None
    tree.body.pop()
    exec(compile(tree, "<cell>", "exec"), names)
    return eval(compile(ast.Expression(last.value), "<cell>", "eval"), names)


def grade(cells: list[dict[str, str]]) -> dict[str, Any]:
    passed: list[str] = []
    shown: list[Bundle] = []

    def check(label: str, conditions: list[tuple[object, str]]) -> None:
        if all(holds for holds, _ in conditions):
            passed.append(label.partition(":")[0])

    names: dict[str, Any] = {"__name__": "__main__", "check": check}
    for cell in cells:
        try:
            value = run_cell(cell["source"], names)
        except Exception as error:
            value = error
        else:
            if "test" in cell:
                passed.append(cell["test"])
        if value is not None:
            shown.append(render_value(value))
        shown += render_figures()
    return {
        "passed": passed,
        "figures": sum("image/png" in bundle for bundle in shown),
        "tables": sum("text/html" in bundle for bundle in shown),
    }


def warm_up(libraries: list[str]) -> None:
    for name in libraries:
        importlib.import_module(name)
    if "matplotlib.pyplot" in libraries:
        _, axes = sys.modules["matplotlib.pyplot"].subplots()
        axes.hist([1, 2, 2])
        axes.set(title="Warm", xlabel="x", ylabel="y")
        render_figures()
    gc.freeze()


def start(student: str, cells: list[dict[str, str]]) -> None:
    if os.fork():
        return
    status = 1
    try:
        with redirect_stdout(io.StringIO()):
            result = grade(cells)
        os.write(1, f"{json.dumps({'student': student, **result})}\n".encode())
        status = 0
    finally:
        os._exit(status)


def wait_for_one() -> None:
    if os.wait()[1] != 0:
        sys.exit("A submission's process failed.")


def main() -> None:
    with open(sys.argv[1], encoding="utf-8") as file:
        plan = json.load(file)
    warm_up(plan["libraries"])
    running = 0
    for student, cells in plan["cells"].items():
        if running == plan["jobs"]:
            wait_for_one()
            running -= 1
        start(student, cells)
        running += 1
    for _ in range(running):
        wait_for_one()


if __name__ == "__main__":
    main()
