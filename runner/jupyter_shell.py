"""Starts ipykernel, with its messages diverted to our channel, and can undo changes to it."""

import base64
import builtins
import json
import os
import sys
import threading
from collections.abc import Callable
from types import SimpleNamespace
from typing import Any

from ipykernel.kernelapp import IPKernelApp
from traitlets.config import Config

from .channel import MAX_DISPLAY_CHARS, Channel, Message

DISPLAY_KINDS = {
    "display_data": "display",
    "execute_result": "result",
    "update_display_data": "update",
}
TRANSFORM_LISTS = ("cleanup_transforms", "line_transforms", "token_transformers")


def as_text(mime: str, value: object) -> str:
    if isinstance(value, bytes):
        return base64.b64encode(value).decode()
    if isinstance(value, str) and not mime.endswith("json"):
        return value
    return json.dumps(value, default=str)


class Messages:
    """Stands in for `Session.send`."""

    def __init__(self, channel: Channel) -> None:
        self.channel = channel
        self.errors_shown = 0

    def __call__(
        self, _: object, message: Any, content: Any = None, *_rest: Any, **_named: Any
    ) -> None:
        if isinstance(message, str):
            self.publish(message, content)
        else:
            self.publish(message["header"]["msg_type"], message["content"])

    def publish(self, kind: str, content: Message) -> None:
        if kind in DISPLAY_KINDS:
            data = {mime: as_text(mime, value) for mime, value in content["data"].items()}
            display_id = (content.get("transient") or {}).get("display_id")
            self.channel.display(DISPLAY_KINDS[kind], data, display_id and str(display_id))
        elif kind == "clear_output":
            self.channel.clear(bool(content["wait"]))
        elif kind == "error":
            self.errors_shown += 1
            room = MAX_DISPLAY_CHARS // 1000
            self.channel.send(
                type="error",
                name=str(content["ename"])[:room],
                message=str(content["evalue"])[:room],
                traceback=[str(part)[:room] for part in content["traceback"][-100:]],
            )


class ForkableApp(IPKernelApp):  # type: ignore[misc]
    """ipykernel without its sockets and their threads, which a fork would leave half alive."""

    iopub_socket = None

    def init_sockets(self) -> None:
        pass

    init_heartbeat = init_connection_file = write_connection_file = init_sockets

    def init_kernel(self) -> None:
        self.kernel = self.kernel_class.instance(
            parent=self,
            session=self.session,
            log=self.log,
            profile_dir=self.profile_dir,
            user_ns=self.user_ns,
        )
        # It asks this whether an awaiting cell is on the thread that gets interrupts.
        self.kernel.shell_channel_thread = SimpleNamespace(parent_thread=threading.main_thread())


def make_kernel(channel: Channel, messages: Messages, forkable: bool) -> Any:
    config = Config()
    config.HistoryManager.hist_file = ":memory:"
    # The usual mode takes seconds to show an endless recursion, out of the student's time.
    config.InteractiveShell.xmode = "Plain"
    app = (ForkableApp if forkable else IPKernelApp).instance(
        config=config,
        transport="ipc",
        ip=os.path.join(os.environ["TMPDIR"], "kernel"),
        outstream_class=None,
        log_level="ERROR",
    )
    # The debugger is of no use here, and is slow to import.
    sys.modules["debugpy"] = None  # type: ignore[assignment]
    app.initialize([])
    del sys.modules["debugpy"]
    app.session.send = messages
    channel.capture_console()
    # Left alone, `exit()` would stop the kernel a moment later, during some other cell.
    app.shell.unobserve_all("exit_now")
    app.shell.ask_exit = sys.exit
    vars(builtins)["get_ipython"] = app.shell.get_ipython
    return app.kernel


def snapshot_methods(parts: tuple[Any, ...]) -> Callable[[], None]:
    """Returns a function that undoes patches to the methods of these objects and classes."""
    classes = {cls: dict(vars(cls)) for part in parts for cls in type(part).__mro__[:-1]}
    instances = [(part, type(part), set(vars(part))) for part in parts]

    def restore() -> None:
        for cls, members in classes.items():
            for name in [n for n, v in vars(cls).items() if n not in members and callable(v)]:
                delattr(cls, name)
            for name, member in members.items():
                if vars(cls).get(name) is not member:
                    setattr(cls, name, member)
        for part, cls, names in instances:
            part.__class__ = cls
            for name in set(vars(part)) - names:
                if callable(getattr(cls, name, None)):
                    del vars(part)[name]

    return restore


def snapshot_shell(shell: Any) -> Callable[[], None]:
    """Returns a function that puts back, as it is now, the machinery that magics run code with."""
    # IPython loads its magics on first use, and this one brings the others that run code.
    timer = shell.find_cell_magic("time").__self__
    magics = {kind: dict(table) for kind, table in timer.magics.items()}
    manager, compiler = shell.input_transformer_manager, shell.compile
    restore_methods = snapshot_methods((shell, manager, compiler, shell.prefilter_manager, timer))
    transforms = {name: list(getattr(manager, name)) for name in TRANSFORM_LISTS}

    def restore() -> None:
        restore_methods()
        shell.input_transformer_manager, shell.compile = manager, compiler
        for name, steps in transforms.items():
            setattr(manager, name, list(steps))
        shell.input_transformers_post, shell.ast_transformers = [], []
        shell.custom_exceptions = ()
        for kind, table in magics.items():
            shell.magics_manager.magics[kind].update(table)
        shell.user_ns["get_ipython"] = shell.get_ipython

    return restore
