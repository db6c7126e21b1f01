"""libintfary through ctypes. intfary.h describes each function."""
import ctypes
import sys
from ctypes import POINTER, c_char_p, c_double, c_int, c_int64, c_size_t, c_void_p
from pathlib import Path
from typing import Any

from . import _errors

MessageHandler = ctypes.CFUNCTYPE(None, c_void_p, c_int, c_char_p)
WriteHandler = ctypes.CFUNCTYPE(c_int, c_void_p, c_void_p, c_size_t)

_HANDLE = c_void_p
_HANDLES = POINTER(c_void_p)
_ERROR = POINTER(c_void_p)
_TEXTS = POINTER(c_char_p)
_SIZES = POINTER(c_size_t)
_INTEGER = POINTER(c_int64)

# The result, and then the arguments.
_SIGNATURES: dict[str, list[Any]] = {
    "version": [c_char_p],
    "error_status": [c_int, _HANDLE],
    "error_cause": [c_int, _HANDLE],
    "error_message": [c_char_p, _HANDLE],
    "error_free": [None, _HANDLE],
    "options_new": [_HANDLE],
    "options_free": [None, _HANDLE],
    "options_set": [c_int, _HANDLE, c_char_p, c_char_p, _ERROR],
    "options_on_message": [None, _HANDLE, MessageHandler, c_void_p],
    "options_set_canceller": [None, _HANDLE, _HANDLE],
    "canceller_new": [_HANDLE],
    "canceller_cancel": [None, _HANDLE],
    "canceller_free": [None, _HANDLE],
    "builder_new": [_HANDLE, c_char_p, _HANDLE],
    "builder_add_vertex": [c_int, _HANDLE, c_char_p, _TEXTS, _ERROR],
    "builder_add_edge": [c_int, _HANDLE, c_size_t, c_size_t, c_int, _TEXTS, _ERROR],
    "builder_set_title": [c_int, _HANDLE, c_char_p, _ERROR],
    "builder_set_position": [c_int, _HANDLE, c_size_t, c_double, c_double, _ERROR],
    "builder_set_neighbours": [c_int, _HANDLE, c_size_t, _SIZES, c_size_t, _ERROR],
    "builder_finish": [_HANDLE, _HANDLE, _ERROR],
    "builder_free": [None, _HANDLE],
    "graph_free": [None, _HANDLE],
    "graph_find_edge": [c_int, _HANDLE, c_size_t, c_size_t, _SIZES],
    "graph_kuratowski": [c_size_t, _HANDLE, _SIZES],
    "drawing_new": [_HANDLE, _HANDLE, _HANDLE, _ERROR],
    "drawing_new_series": [c_int, _HANDLES, c_size_t, _HANDLE, _HANDLES, _ERROR],
    "drawing_free": [None, _HANDLE],
    "drawing_layout": [c_char_p, _HANDLE],
    "drawing_point": [c_int, _HANDLE, c_size_t, _INTEGER, _INTEGER],
    "drawing_edge_length": [c_int64, _HANDLE, c_size_t],
    "drawing_edge_squared_length": [c_int64, _HANDLE, c_size_t],
    "drawing_crossing_count": [c_size_t, _HANDLE],
    "drawing_size": [None, _HANDLE, _INTEGER, _INTEGER],
    "writer_new": [_HANDLE, _HANDLE, _ERROR],
    "writer_add_file": [c_int, _HANDLE, c_char_p, c_char_p, _ERROR],
    "writer_add_stream": [c_int, _HANDLE, WriteHandler, c_void_p, c_char_p, _ERROR],
    "writer_write": [c_int, _HANDLE, _HANDLE, _ERROR],
    "writer_finish": [c_int, _HANDLE, _ERROR],
    "writer_free": [None, _HANDLE],
}

_BY_STATUS: dict[int, type[_errors.Error]] = {
    1: _errors.InputError,
    2: _errors.DrawingError,
    3: _errors.OutputError,
    4: _errors.UsageError,
}
_BY_CAUSE: dict[int, type[_errors.Error]] = {1: _errors.NotPlanarError, 2: _errors.GaveUpError}


def _load() -> ctypes.CDLL:
    """pip puts the library beside this file. Meson notes there where it has put it."""
    name = "libintfary.1.dylib" if sys.platform == "darwin" else "libintfary.so.1"
    note = Path(__file__).resolve().with_name("library-folder.txt")
    installed = note.parent / (note.read_text().strip() if note.exists() else "") / name
    try:
        return ctypes.CDLL(str(installed) if installed.exists() else name)
    except OSError as error:
        raise ImportError(f"intfary cannot load its C library: {error}") from error


def _declare(library: ctypes.CDLL) -> dict[str, Any]:
    functions = {name: library[f"intfary_{name}"] for name in _SIGNATURES}
    for name, (result, *arguments) in _SIGNATURES.items():
        functions[name].restype = result
        functions[name].argtypes = arguments
    return functions


_FUNCTIONS = _declare(_load())


def call(name: str, *arguments: Any) -> Any:
    """For a function that cannot fail."""
    return _FUNCTIONS[name](*arguments)


def attempt(name: str, *arguments: Any) -> Any:
    """For a function whose last argument is an error, which is raised."""
    error = c_void_p()
    result = call(name, *arguments, ctypes.byref(error))
    if not error:
        return result
    kind = _BY_CAUSE.get(call("error_cause", error)) or _BY_STATUS[call("error_status", error)]
    message = call("error_message", error).decode(errors="replace")
    call("error_free", error)
    raise kind(message)


def encode(text: str) -> bytes:
    if "\0" in text:
        raise _errors.UsageError(f"the text {text!r} holds a zero character")
    return text.encode()


class Handle:
    """Owns an object of the library, and stands for it in calls."""

    def __init__(self, kind: str, address: int | None) -> None:
        self._free = _FUNCTIONS[f"{kind}_free"]
        self._as_parameter_ = c_void_p(address)

    def close(self) -> None:
        self._free(self._as_parameter_)
        self._as_parameter_ = c_void_p()

    def __del__(self) -> None:
        self.close()
