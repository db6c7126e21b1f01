"""Keywords become the library's options, and its messages become warnings."""
import logging
import warnings
from collections.abc import Mapping
from typing import Any

from ._errors import FigureWarning
from ._library import Handle, MessageHandler, attempt, call, encode
from ._names import Names


SELECTIONS = ("highlight", "shade", "outer", "level")


def _values(name: str, value: Any, names: Names) -> list[str]:
    """One for each time that the option is set."""
    if name in ("root", "origin") and names.has(value):
        return [names.ids[value]]
    if name in SELECTIONS:
        return names.selections(value)
    if name == "place" and isinstance(value, Mapping):
        return [f"{names.item(item)},{_place(where)}" for item, where in value.items()]
    if name == "place" and isinstance(value, (list, tuple)):
        return list(value)
    if name == "set" and isinstance(value, Mapping):
        return [f"{key}={_text(setting)}" for key, setting in value.items()]
    if name in ("set", "allow") and isinstance(value, (list, tuple, set)):
        return list(value)
    return [_text(value)]


def _place(where: Any) -> str:
    """A side or an angle, or a dict with `side` and `at`."""
    settings = where if isinstance(where, Mapping) else {"side": where}
    return ",".join(f"{key}={setting}" for key, setting in settings.items())


def _text(value: Any) -> str:
    if isinstance(value, bool):
        return "true" if value else "false"
    # People write an effort as 1e7.
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)


class Options(Handle):
    """It must outlive all calls on what was made with it, since it holds the message handler."""

    def __init__(self, keywords: Mapping[str, Any], names: Names) -> None:
        super().__init__("options", call("options_new"))
        messages: list[tuple[bool, str]] = []
        self.messages = messages
        self._handler = MessageHandler(
            lambda _, is_warning, text: messages.append((is_warning, text.decode(errors="replace")))
        )
        call("options_on_message", self, self._handler, None)
        for keyword, value in keywords.items():
            name = keyword.replace("_", "-")
            for text in [] if value is None else _values(name, value, names):
                attempt("options_set", self, encode(name), encode(text))

    def report(self) -> None:
        """Called by what a public function calls, so that a warning points at the user's line."""
        for is_warning, text in dict.fromkeys(self.messages):
            if is_warning:
                warnings.warn(text, FigureWarning, stacklevel=4)
            else:
                logging.getLogger("intfary").info(text)
        self.messages.clear()
