"""An installed kernel's settings, as Markbook passes them, and a Python kernel's way in."""

import json
import os
import sys
from string import Template
from typing import Literal, TypedDict


class KernelSpec(TypedDict):
    argv: list[str]
    env: dict[str, str]
    language: str
    interruptMode: Literal["signal", "message"]
    transport: Literal["tcp", "ipc"]
    # The folder of the kernel's kernel.json.
    folder: str
    # Names of the functions that the source leaves to its students to define.
    exercises: list[str]


def adopt_spec() -> KernelSpec:
    """Takes the first argument, and sets its variables. `${NAME}` reads the sandbox's own."""
    spec: KernelSpec = json.loads(sys.argv.pop(1))
    os.environ["PATH"] = os.pathsep.join([os.path.dirname(spec["argv"][0]), os.environ["PATH"]])
    values = {
        name: Template(text).safe_substitute(os.environ) for name, text in spec["env"].items()
    }
    os.environ.update(values)
    return spec


def main() -> None:
    """Becomes the spec's command, which takes the arguments that all our kernels do."""
    command = adopt_spec()["argv"]
    os.execv(command[0], [*command, *sys.argv[1:]])
