"""Turns an installed kernel's messages about one cell into reports."""

import json

from .channel import MAX_CONSOLE_CHARS, Channel, Message

KINDS = {"display_data": "display", "execute_result": "result", "update_display_data": "update"}
MAX_ERROR_CHARS = 10_000
MAX_VALUE_CHARS = 1000


def bundle_text(mime: str, value: object) -> str:
    if isinstance(value, list) and not mime.endswith("json"):
        return "".join(map(str, value))
    return value if isinstance(value, str) and not mime.endswith("json") else json.dumps(value)


class CellOutputs:
    def __init__(self, channel: Channel) -> None:
        self.channel = channel
        self.error: str | None = None
        self.wrote_to_stderr = False
        self.value: str | None = None

    def publish(self, kind: str, content: Message) -> None:
        if kind == "stream":
            self.write(content.get("name") == "stderr", str(content.get("text", "")))
        elif kind in KINDS:
            self.show(KINDS[kind], content)
        elif kind == "clear_output":
            self.channel.clear(bool(content.get("wait")))
        elif kind == "error":
            name, message = str(content.get("ename", "")), str(content.get("evalue", ""))
            self.fail(name, message, [str(frame) for frame in content.get("traceback") or []])

    def write(self, to_stderr: bool, text: str) -> None:
        self.wrote_to_stderr |= to_stderr
        room = MAX_CONSOLE_CHARS - self.channel.console_chars
        if room > 0:
            self.channel.console_chars += len(text)
            name = "stderr" if to_stderr else "stdout"
            self.channel.send(type="stream", name=name, text=text[:room])

    def show(self, kind: str, content: Message) -> None:
        # IRkernel writes an empty object as an empty list.
        bundle, transient = content.get("data") or {}, content.get("transient") or {}
        data = {mime: bundle_text(mime, value) for mime, value in bundle.items()}
        if kind == "result":
            self.value = data.get("text/plain", "")[:MAX_VALUE_CHARS]
        display_id = transient.get("display_id")
        self.channel.display(kind, data, str(display_id) if display_id else None)

    def fail(self, name: str, message: str, traceback: list[str]) -> None:
        self.error = f"{name}: {message}"
        self.channel.send(
            type="error",
            name=name[:MAX_ERROR_CHARS],
            message=message[:MAX_ERROR_CHARS],
            traceback=[frame[:MAX_ERROR_CHARS] for frame in traceback[-100:]],
        )
