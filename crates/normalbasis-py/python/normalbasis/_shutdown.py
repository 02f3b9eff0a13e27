"""Stops daemon threads outside native code before the interpreter ends them.

That must come after every `atexit` handler, since one may wait for such a thread. Python lets go of
the handlers when all have run, so it is the work of a destructor.
"""

import atexit
import os

from ._native import _forget_other_threads, _park_other_threads


class _LastHandler:
    has_run = False

    def __call__(self) -> None:
        self.has_run = True

    def __del__(self) -> None:
        # A forked child may drop its handlers without running them.
        if self.has_run:
            _park_other_threads()


def install_handlers() -> None:
    atexit.register(_LastHandler())
    if hasattr(os, "register_at_fork"):
        os.register_at_fork(after_in_child=_forget_other_threads)
