"""Runs R cells: students' as they are, the instructor's under the guard in r_guard.R."""

import os
import re
import sys
from functools import partial

from .channel import Message
from .kernel_client import KernelClient
from .kernel_outputs import CellOutputs

GUARD_FILE = os.path.join(os.path.dirname(__file__), "r_guard.R")
ANSWER_TYPE = "text/x-markbook"
GUARD_FRAME = re.compile(r"\d+\. (\.markbook\(|run_step\(|withVisible\(eval\(|eval\(expression, )")
OUT_OF_MEMORY = re.compile(r"cannot allocate (vector|memory)|memory exhausted")


def r_string(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def publish(shown: CellOutputs, kind: str, content: Message) -> None:
    """IRkernel names every error ERROR, and repeats its message above the calls."""
    if kind != "error" or content.get("ename") != "ERROR":
        shown.publish(kind, content)
        return
    message = re.sub(r"^Error(:| in eval\(expr\w*, .*?\):)? ", "", str(content.get("evalue")))
    frames = [str(frame) for frame in content.get("traceback", [])[1:]]
    calls = [re.sub(r"^\d+\. ", "", frame) for frame in frames if not GUARD_FRAME.match(frame)]
    shown.fail("Error", message.strip(), [f"{n}. {call}" for n, call in enumerate(calls, 1)])


class RCells:
    def __init__(self, kernel: KernelClient, exercises: list[str]) -> None:
        self.kernel = kernel
        names = ", ".join(map(r_string, exercises))
        install = f"eval(parse({r_string(GUARD_FILE)}), new.env(parent = baseenv()))(c({names}))"
        if self.ask(install) is None:
            sys.exit("R's tests cannot be protected on this kernel. Use IRkernel.")

    def ask(self, code: str) -> str | None:
        """The guard's answer. No code of the notebook's runs meanwhile."""
        answers: list[str] = []

        def hear(kind: str, content: Message) -> None:
            if kind == "display_data" and ANSWER_TYPE in content["data"]:
                answers.append(content["data"][ANSWER_TYPE])

        answered = self.kernel.execute(code, hear, is_cell=False)
        return answers[0] if answered and len(answers) == 1 else None

    def execute(self, code: str, shown: CellOutputs) -> Message:
        if self.kernel.execute(code, partial(publish, shown)) and shown.error is None:
            return {"state": "ok"}
        return {"state": "out_of_memory" if OUT_OF_MEMORY.search(shown.error or "") else "error"}

    def run(self, request: Message, shown: CellOutputs) -> Message:
        source = request["source"]
        if request["role"] not in ("test", "provided"):
            return self.execute(source, shown)
        count = self.ask(f'.markbook("enter", {r_string(source)})') or ""
        # The kernel shows each expression's value and figures. Given the source, it shows why
        # that does not parse.
        steps = (
            [f'.markbook("step", {n + 1})' for n in range(int(count))] if count.isdigit() else []
        )
        result = self.execute(source if count == "unparsed" else "\n".join(steps), shown)
        # IRkernel answers `ok` to an error that it fails to format, so the guard must agree.
        ending, _, value = (self.ask('.markbook("leave")') or "").partition(" ")
        if result["state"] != "ok":
            return result
        if ending != "finished" or not count.isdigit():
            shown.fail("Error", "The cell stopped before its end.", [])
            return {"state": "error"}
        return {**result, "value": value} if value and request["role"] == "test" else result
