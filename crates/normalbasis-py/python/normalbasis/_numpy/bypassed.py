"""Arithmetic that never asks an `Array`, and takes its integers as `numpy.asarray` does.

So it is for `numpy.sum([v, w])`, SciPy and `DataFrame.dot`. Only the stack of calls shows it.
"""

import warnings
from types import FrameType

from ..errors import AmbiguityWarning

LIBRARIES = {"numpy", "scipy", "pandas"}
MODULES = {"linalg", "fft", "signal", "sparse", "polynomial", "_polynomial_impl"}
FUNCTIONS = {"sum", "prod", "cumsum", "cumprod", "diff", "trace", "dot", "outer", "kron"}
FUNCTIONS |= {"tensordot", "einsum", "cross", "convolve", "correlate"}


def warn_if_computing(frame: FrameType | None) -> None:
    """`frame` has asked for the integers, from the hook that calls this."""
    level, computing = 3, None
    while frame is not None:
        path = frame.f_globals.get("__name__", "").split(".")
        if path[0] not in LIBRARIES:
            break
        if frame.f_code.co_name in FUNCTIONS or not MODULES.isdisjoint(path):
            computing = f"{path[0]}'s {frame.f_code.co_name}"
        frame, level = frame.f_back, level + 1
    if computing:
        message = (
            f"{computing} computes with the integers of an Array here, and not in its field: "
            "pass one Array, such as F.array([v, w]), to NumPy, or A.to_numpy() for integers"
        )
        warnings.warn(message, AmbiguityWarning, stacklevel=level)
