"""Decides which calls of `check` count.

The instructor's cells import one copy of `mograder.runtime`, which records. Students' cells get
another, which does not, so patching it or passing it around changes nothing.
"""

import builtins
import importlib.util
import sys
from builtins import id, isinstance, type
from collections.abc import Callable, Sequence
from sys import _getframe
from types import CodeType, FrameType, ModuleType
from typing import Any

Report = Callable[[str, list[dict[str, Any]]], None]


class Runtime:
    """One copy of the package."""

    def __init__(self) -> None:
        spec = importlib.util.find_spec(f"{__package__}.mograder_runtime")
        assert spec and spec.loader
        self.module: Any = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(self.module)
        self.package: Any = ModuleType("mograder")
        vars(self.package).update(__path__=[], runtime=self.module)
        self.grader_class = self.module.Grader
        self.parts = (self.package, self.module, self.module.check, self.grader_class)

    def adopt(self, value: Any, other: "Runtime") -> Any:
        """Our counterpart of a value that belongs to the other copy; anything else as it is."""
        if type(value) is other.grader_class:
            return self.grader_class(vars(value).get("marks", {}))
        for ours, theirs in zip(self.parts, other.parts, strict=True):
            if value is theirs:
                return ours
        return value


class Checks:
    def __init__(self) -> None:
        self.instructors, self.students = Runtime(), Runtime()
        self.instructors.module._record = self.record
        sys.modules["mograder"] = self.students.package
        sys.modules["mograder.runtime"] = self.students.module
        # By identity, since equal code can be compiled by anyone.
        self.trusted: dict[int, CodeType] = {}
        self.test: tuple[list[int], Report] | None = None

    def hand_over(self, value: Any, to_instructor: bool) -> Any:
        if to_instructor:
            return self.instructors.adopt(value, self.students)
        return self.students.adopt(value, self.instructors)

    def instructors_import(
        self,
        name: str,
        globals: Any = None,
        locals: Any = None,
        fromlist: Sequence[str] = (),
        level: int = 0,
    ) -> Any:
        if name == "mograder.runtime" and fromlist:
            return self.instructors.module
        if name in ("mograder", "mograder.runtime"):
            return self.instructors.package
        return builtins.__import__(name, globals, locals, fromlist, level)

    def trust(self, code: CodeType) -> None:
        self.trusted[id(code)] = code
        for constant in code.co_consts:
            if isinstance(constant, CodeType):
                self.trust(constant)

    def record(self, label: str, conditions: list[dict[str, Any]]) -> None:
        """Reports the call if only the instructor's code lies between it and the running test."""
        if self.test is None:
            return
        roots, report = self.test
        frame: FrameType | None = _getframe(2)
        while frame and id(frame.f_code) in self.trusted:
            if id(frame.f_code) in roots:
                report(label, conditions)
                return
            frame = frame.f_back
