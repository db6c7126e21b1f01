"""Long calls into the library get a new thread each.

Python handles no signal during a call into C, and swallows Ctrl-C within a callback. And Pango
keeps its fonts for each thread, with a helper thread that a forked process no longer has.
"""
import ctypes
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

from ._library import Handle, attempt, call

Result = TypeVar("Result")

# In seconds. A signal may reach another thread, and then does not wake the one that waits.
_LONGEST_WAIT = 0.1


def in_thread(job: Callable[[], Result], cancel: Callable[[], object]) -> Result:
    """`cancel` ends the job soon. It is also called once the job is done."""
    with ThreadPoolExecutor(1, "intfary") as pool:
        try:
            future = pool.submit(job)
            while not future.done():
                wait([future], _LONGEST_WAIT)
        finally:
            cancel()
    return future.result()


def _search(graphs: list[Handle], options: Handle, is_series: bool) -> list[Handle]:
    if not is_series:
        return [Handle("drawing", attempt("drawing_new", graphs[0], options))]
    array = ctypes.c_void_p * len(graphs)
    drawings = array()
    addresses = array(*(graph._as_parameter_ for graph in graphs))
    attempt("drawing_new_series", addresses, len(graphs), options, drawings)
    return [Handle("drawing", address) for address in drawings]


def search(graphs: list[Handle], options: Handle, is_series: bool) -> list[Handle]:
    canceller = Handle("canceller", call("canceller_new"))
    call("options_set_canceller", options, canceller)
    return in_thread(
        lambda: _search(graphs, options, is_series), lambda: call("canceller_cancel", canceller)
    )
