"""Runs a search so that Ctrl-C can end it."""
import ctypes
from concurrent.futures import ThreadPoolExecutor, wait

from ._library import Handle, attempt, call

# In seconds. A signal may reach another thread, and then does not wake the one that waits.
_LONGEST_WAIT = 0.1


def _search(graphs: list[Handle], options: Handle, is_series: bool) -> list[Handle]:
    if not is_series:
        return [Handle("drawing", attempt("drawing_new", graphs[0], options))]
    array = ctypes.c_void_p * len(graphs)
    drawings = array()
    addresses = array(*(graph._as_parameter_ for graph in graphs))
    attempt("drawing_new_series", addresses, len(graphs), options, drawings)
    return [Handle("drawing", address) for address in drawings]


def search(graphs: list[Handle], options: Handle, is_series: bool) -> list[Handle]:
    """Python handles no signal during a call into C, so the call gets a thread of its own."""
    canceller = Handle("canceller", call("canceller_new"))
    call("options_set_canceller", options, canceller)
    with ThreadPoolExecutor(1, "intfary") as pool:
        try:
            job = pool.submit(_search, graphs, options, is_series)
            while not job.done():
                wait([job], _LONGEST_WAIT)
        finally:
            call("canceller_cancel", canceller)
    return job.result()
