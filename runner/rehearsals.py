"""Work that libraries put off until first use, done once in the warm parent.

None of it may change what a notebook sees: no settings, no current figure, no history.
"""

import io
import sys
from collections.abc import Callable
from importlib import import_module

# Python rewrites a function's code over its first calls, which in a fork copies the page.
REPEATS = 10


def rehearse_jupyter() -> None:
    import_module("tornado.platform.asyncio")
    shell = import_module("IPython").get_ipython()
    for _ in range(REPEATS):
        shell.run_cell("len('warm')", store_history=False, silent=True)
    shell.display_formatter.format([1.5, "text"])
    try:
        raise NotImplementedError
    except NotImplementedError as error:
        shell.InteractiveTB.structured_traceback(type(error), error, error.__traceback__)


def rehearse_marimo() -> None:
    marimo, compiler = import_module("marimo"), import_module("marimo._ast.compiler")
    text = marimo.md("# Title\n\n- **bold**, `code` and $x$\n\n```python\nx = 1\n```")
    import_module("marimo._output.formatting").try_format(marimo.callout(text))
    for _ in range(REPEATS):
        compiler.compile_cell("def warm(n):\n    return [n for _ in 'ab']\nwarm(1)", cell_id="warm")


def rehearse_numpy() -> None:
    repr(import_module("numpy").linspace(0, 1, 3))
    import_module("numpy.random")
    import_module("numpy.testing")


def rehearse_pandas() -> None:
    pandas = import_module("pandas")
    table = pandas.read_csv(io.StringIO("name,value\na,1.5\nb,2\n"))
    summary = table.groupby("name")["value"].agg(["mean"]).describe()
    repr(summary), summary._repr_html_()


def rehearse_matplotlib() -> None:
    if "ipykernel" in sys.modules:
        import_module("IPython.core.pylabtools")
    # Not through pyplot, which would settle on a backend before the notebook can choose one.
    figure = import_module("matplotlib.figure").Figure(figsize=(2, 2))
    axes = figure.subplots(subplot_kw={"title": "Title", "xlabel": "x"})
    axes.plot([0, 1], label="$x^2$")
    axes.legend()
    figure.savefig(io.BytesIO(), format="png", bbox_inches="tight")


KERNELS = {"ipynb": rehearse_jupyter, "marimo": rehearse_marimo}
LIBRARIES: dict[str, Callable[[], None]] = {
    "numpy": rehearse_numpy,
    "pandas": rehearse_pandas,
    "matplotlib.pyplot": rehearse_matplotlib,
}


def rehearse(notebook_format: str) -> None:
    for name, rehearsal in LIBRARIES.items():
        if name in sys.modules:
            rehearsal()
    # Last, since Python keeps only the latest of the regular expressions that it compiles.
    KERNELS[notebook_format]()
