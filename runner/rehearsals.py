"""Work that libraries put off until first use, done once in the warm parent.

None of it may change what a notebook sees: no settings, no current figure, no history.
"""

import io
import sys
from collections.abc import Callable
from importlib import import_module


def rehearse_numpy() -> None:
    repr(import_module("numpy").linspace(0, 1, 3))
    import_module("numpy.random")


def rehearse_pandas() -> None:
    pandas = import_module("pandas")
    table = pandas.read_csv(io.StringIO("name,value\na,1.5\nb,2\n"))
    summary = table.groupby("name")["value"].agg(["mean"]).describe()
    repr(summary), summary._repr_html_()


def rehearse_matplotlib() -> None:
    # Not through pyplot, which would settle on a backend before the notebook can choose one.
    figure = import_module("matplotlib.figure").Figure(figsize=(2, 2))
    axes = figure.subplots()
    axes.plot([0, 1], label="$x^2$")
    axes.legend()
    figure.savefig(io.BytesIO(), format="png", bbox_inches="tight")


REHEARSALS: dict[str, Callable[[], None]] = {
    "numpy": rehearse_numpy,
    "pandas": rehearse_pandas,
    "matplotlib.pyplot": rehearse_matplotlib,
}


def rehearse_libraries() -> None:
    for name, rehearse in REHEARSALS.items():
        if name in sys.modules:
            rehearse()
