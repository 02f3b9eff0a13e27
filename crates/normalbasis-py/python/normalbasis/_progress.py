"""The two forms of the argument `progress`."""

from collections.abc import Callable
from typing import Protocol, runtime_checkable

Callback = Callable[[str, int, int], object]


@runtime_checkable
class Bar(Protocol):
    """The part of tqdm's interface that is used."""

    def reset(self, total: float | None = ..., /) -> object: ...
    def set_description(self, description: str | None = ..., /) -> object: ...
    def update(self, steps: float | None = ..., /) -> object: ...


class _BarCallback:
    """Starts the bar anew for each stage."""

    def __init__(self, bar: Bar) -> None:
        self._bar = bar
        self._stage: tuple[str, int] | None = None
        self._done = 0

    def __call__(self, stage: str, done: int, total: int) -> None:
        if (stage, total) != self._stage or done < self._done:
            self._stage = (stage, total)
            self._done = 0
            self._bar.set_description(stage)
            self._bar.reset(total)
        self._bar.update(done - self._done)
        self._done = done


def as_callback(progress: Callback | Bar) -> Callback:
    if isinstance(progress, type):
        raise TypeError(f"progress must be an instance, such as {progress.__name__}()")
    if isinstance(progress, Bar):
        return _BarCallback(progress)
    if callable(progress):
        return progress
    raise TypeError(f"progress must be a callable or a tqdm bar, not {type(progress).__name__}")
