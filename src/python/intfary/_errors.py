"""What can go wrong."""
from collections.abc import Hashable, Sequence


class Error(Exception):
    """Any failure that the library reports."""


class InputError(Error):
    """A style, template or symbol cannot be read."""


class UsageError(Error, ValueError):
    """An option or an argument is wrong."""


class OutputError(Error, OSError):
    """The figure cannot be written. An existing file is unchanged."""


class DrawingError(Error):
    """The graph cannot be drawn as asked."""


class GaveUpError(DrawingError):
    """A drawing may exist, and more `effort` or another `seed` may find it."""


class NotPlanarError(DrawingError):
    """`vertices` are the branch vertices of a subdivision of K5 or K3,3.

    There are none if only the graphs of a series together are not planar.
    """

    vertices: Sequence[Hashable] = ()


class FigureWarning(UserWarning):
    """The figure differs from what the graph or the options say."""
