"""Starts an installed Jupyter kernel, and follows one request at a time to its end."""

import os
import signal
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import NoReturn

import zmq
from jupyter_client.kernelspec import KernelSpec as JupyterSpec
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager

from .channel import Message
from .kernel_spec import KernelSpec

POLL_MS = 50
NO_INPUT = "This cell asks for input, and there is nobody to give it."

Publish = Callable[[str, Message], None]


@contextmanager
def emptied(folder: str) -> Iterator[None]:
    """Kernels run files that they find where they start, such as R's `.Rprofile`."""
    names = os.listdir(folder)
    aside = tempfile.mkdtemp(prefix=".", dir=folder)
    for name in names:
        os.rename(os.path.join(folder, name), os.path.join(aside, name))
    yield
    for name in names:
        os.rename(os.path.join(aside, name), os.path.join(folder, name))
    os.rmdir(aside)


def manager_for(spec: KernelSpec) -> KernelManager:
    found = JupyterSpec(
        argv=spec["argv"], interrupt_mode=spec["interruptMode"], resource_dir=spec["folder"]
    )
    specs = KernelSpecManager()
    specs.get_kernel_spec = lambda _name: found
    place = os.path.join(os.environ["TMPDIR"], ".kernel")
    return KernelManager(
        kernel_name="installed",
        kernel_spec_manager=specs,
        connection_file=f"{place}.json",
        transport=spec["transport"],
        ip=place if spec["transport"] == "ipc" else "127.0.0.1",
    )


class KernelClient:
    def __init__(self, spec: KernelSpec, folder: str) -> None:
        self.time_is_up = False
        self.manager = manager_for(spec)
        with emptied(folder):
            self.manager.start_kernel(cwd=folder)
            self.client = self.manager.client()
            # Past a full queue, messages are dropped, and an error could be among them.
            self.client.context.setsockopt(zmq.RCVHWM, 0)
            self.client.context.setsockopt(zmq.RECONNECT_IVL, 10)
            self.client.start_channels(hb=False, control=False)
            try:
                self.client.wait_for_ready()
            except RuntimeError as error:
                sys.exit(f"{spec['argv'][0]}: {error}")
        self.channels = (
            self.client.iopub_channel,
            self.client.stdin_channel,
            self.client.shell_channel,
        )
        self.poller = zmq.Poller()
        for channel in self.channels:
            self.poller.register(channel.socket, zmq.POLLIN)
        signal.signal(signal.SIGINT, lambda *_: setattr(self, "time_is_up", True))

    def end_as_kernel_did(self) -> NoReturn:
        """The supervisor watches this process, and tells Markbook how it ended."""
        code: int = self.manager.provisioner.process.returncode
        if code < 0:
            with suppress(OSError):
                signal.signal(-code, signal.SIG_DFL)
            os.kill(os.getpid(), -code)
        os._exit(code)

    def waiting_messages(self) -> list[Message]:
        ready = dict(self.poller.poll(POLL_MS))
        if not ready and not self.manager.is_alive():
            self.end_as_kernel_did()
        return [channel.get_msg() for channel in self.channels if channel.socket in ready]

    def refuse_input(self, publish: Publish) -> None:
        """Some kernels ask although they were told not to, and would wait for ever."""
        publish("error", {"ename": "Error", "evalue": NO_INPUT, "traceback": []})
        self.manager.interrupt_kernel()
        self.client.input("")

    def execute(self, code: str, publish: Publish, is_cell: bool = True) -> bool:
        """Whether the kernel answered `ok`. Only a cell is interrupted when the time is up."""
        sent = self.client.execute(
            code, store_history=is_cell, allow_stdin=False, stop_on_error=False
        )
        reply: Message | None = None
        idle = interrupted = False
        while reply is None or not idle:
            if is_cell and self.time_is_up and not interrupted:
                interrupted = True
                self.manager.interrupt_kernel()
            for message in self.waiting_messages():
                kind, content = message["msg_type"], message["content"]
                if kind == "input_request":
                    interrupted = True
                    self.refuse_input(publish)
                elif message["parent_header"].get("msg_id") != sent:
                    continue
                elif kind == "execute_reply":
                    reply = content
                elif kind == "status":
                    idle = content.get("execution_state") == "idle"
                else:
                    publish(kind, content)
        return reply.get("status") == "ok" and not interrupted
