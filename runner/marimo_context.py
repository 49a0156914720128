"""The runtime context that marimo's library calls expect, and its output as MIME bundles."""

import json
import logging
import os
from typing import Any

import marimo
from marimo._ast.app import InternalApp
from marimo._messaging.types import NoopStream
from marimo._output import formatting
from marimo._output.formatters.formatters import register_formatters
from marimo._runtime.context import get_context
from marimo._runtime.context.script_context import initialize_script_context

from .channel import Channel

BUNDLE = "application/vnd.marimo+mimebundle"


def as_bundle(mime: str, data: Any) -> dict[str, str]:
    if mime == BUNDLE:
        parts = json.loads(data) if isinstance(data, str) else data
        bundles = [as_bundle(kind, part) for kind, part in parts.items() if "/" in kind]
        return {kind: part for bundle in bundles for kind, part in bundle.items()}
    text = data if isinstance(data, str) else json.dumps(data)
    if mime in ("image/png", "image/jpeg", "image/gif") and text.startswith("data:"):
        return {mime: text.partition(",")[2]}
    if mime.startswith("image/"):
        return {"text/html": formatting.mime_to_html(mime, text).text}
    # marimo's Markdown has already been turned into HTML.
    return {"text/html" if mime == "text/markdown" else mime: text}


def show(channel: Channel, value: object) -> None:
    output = formatting.try_format(value)
    if output.traceback:
        channel.send(type="stream", name="stderr", text=output.traceback[-5000:])
    if output.data:
        channel.display("result", as_bundle(output.mimetype, output.data))


def media_stream(channel: Channel) -> Any:
    """Passes on what `plt.show()` and the like put in a cell's console."""

    def write(message: bytes) -> None:
        console = json.loads(message).get("console")
        if isinstance(console, dict) and console["channel"] == "media":
            channel.display("display", as_bundle(console["mimetype"], console["data"]))

    stream = NoopStream()
    stream.write = write
    stream.copy_for_thread = lambda: stream
    return stream


class Session:
    """marimo's script context, made to behave as its kernel's does."""

    def __init__(self, channel: Channel) -> None:
        os.environ["MPLBACKEND"] = "module://marimo._output.mpl"
        self.namespace: dict[str, Any] = {}
        self.updated_states: list[Any] = []
        # With no file name, marimo reads no settings from the submission's folder.
        initialize_script_context(InternalApp(marimo.App()), media_stream(channel), None)
        self.context = get_context()
        self.context.marimo_config.display.dataframes = "plain"
        self.context.register_state_update = self.updated_states.append
        type(self.context).globals = property(lambda _: self.namespace)
        marimo.running_in_notebook = lambda: True
        type(marimo.app_meta()).mode = property(lambda _: "edit")
        register_formatters()
        # Forks must not share marimo's log file. It is opened again when something is logged.
        for handler in logging.getLogger("marimo").handlers:
            if isinstance(handler, logging.FileHandler):
                handler.close()
