"""Stands in for `mograder.runtime`. It shows no marks: Markbook works those out and shows them."""

from builtins import bool, float, len, str
from collections.abc import Callable, Iterable, Mapping, Sequence
from math import isfinite
from typing import Any

import marimo as mo

__all__ = ["Grader", "check", "fetch", "hint", "status", "submit"]

MAX_MESSAGE_CHARS = 2000

# Set only in the copy of this module that the instructor's cells import.
_record: Callable[[str, list[dict[str, Any]]], None] | None = None


def _condition(item: Sequence[Any]) -> dict[str, Any]:
    passed, message, weight = item if len(item) == 3 else (*item, 1)
    weight = float(weight)
    if not isfinite(weight):
        raise ValueError(f"A check's weight must be a finite number, not {weight}")
    return {"passed": bool(passed), "message": str(message)[:MAX_MESSAGE_CHARS], "weight": weight}


def check(label: str, checks: Iterable[Sequence[Any]]) -> Any:
    conditions = [_condition(item) for item in checks or ()]
    if _record:
        _record(str(label), conditions)
    failures = [f"- {each['message']}" for each in conditions if not each["passed"]]
    if not conditions:
        kind, verdict = "warn", "waiting for your code"
    elif not failures:
        kind, verdict = "success", "all checks passed"
    else:
        kind = "danger" if len(failures) == len(conditions) else "info"
        verdict = "\n".join(["some checks failed:", "", *failures])
    return mo.callout(mo.md(f"**{label}** — {verdict}"), kind=kind)


class Grader:
    """Takes `(marks)` or, as in early mograder, `(mo, marks)`."""

    check = staticmethod(check)

    def __init__(self, *arguments: Any, marks: Mapping[str, float] | None = None, mo: Any = None):
        self.mo = mo
        self.marks = arguments[-1] if marks is None else marks

    def scores(self) -> Any:
        return mo.callout(mo.md("Marks are shown with the feedback."), kind="neutral")


def hint(*hints: str) -> Any:
    titles = ["Hint"] if len(hints) == 1 else [f"Hint {n + 1}" for n in range(len(hints))]
    return mo.accordion({title: mo.md(text) for title, text in zip(titles, hints, strict=True)})


def word_count(*_: object, **_named: object) -> Any:
    return mo.md("*The word count is shown only while editing.*")


def fetch(*_: object, **_named: object) -> list[object]:
    return []


def submit(*_: object, **_named: object) -> str:
    return "Nothing is submitted while a notebook is being graded."


def status(*_: object, **_named: object) -> dict[str, object]:
    return {}
