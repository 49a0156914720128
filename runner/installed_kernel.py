"""Runs Jupyter cells on an installed kernel of any language, which is a process of its own."""

import os
import sys
from functools import partial

from .channel import Channel, Message
from .confine import PR_SET_DUMPABLE, prctl
from .kernel_client import KernelClient
from .kernel_outputs import CellOutputs
from .kernel_spec import adopt_spec
from .r_cells import RCells
from .serve import from_arguments, platform_name


def run_cell(kernel: KernelClient, language: str, request: Message, shown: CellOutputs) -> Message:
    passed = kernel.execute(request["source"], shown.publish) and shown.error is None
    if not passed:
        return {"state": "error"}
    if request["role"] != "test":
        return {"state": "ok"}
    # Some kernels report an error on stderr alone, and answer `ok`.
    if shown.wrote_to_stderr and language != "python":
        shown.fail("Error", "The test wrote to stderr, which counts as failing.", [])
        return {"state": "error"}
    return {"state": "ok", "value": shown.value} if shown.value else {"state": "ok"}


def main() -> None:
    spec = adopt_spec()
    notebook, *pipes = from_arguments()
    channel = Channel()
    channel.connect(*pipes)
    if sys.platform == "linux":
        # The kernel runs as the same user, and must not read our memory or reopen our pipes.
        prctl(PR_SET_DUMPABLE, 0)
    language = spec["language"]
    if language != "python":
        # Many kernels are written in Python, and must not import a submission's files.
        os.environ["PYTHONSAFEPATH"] = "1"
    kernel = KernelClient(spec, os.path.dirname(notebook))
    run = partial(run_cell, kernel, language)
    handle = RCells(kernel, spec["exercises"]).run if language == "r" else run
    # This Python only drives the kernel, so its version says nothing of the run.
    channel.send(type="ready", runtime={"python": None, "platform": platform_name()})
    while True:
        request = channel.receive()
        kernel.time_is_up = False
        result = handle(request, CellOutputs(channel))
        channel.send(type="done", proof=request["proof"], **result)
