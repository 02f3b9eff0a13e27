"""The exceptions, and one warning.

Each exception is an `Error`, and also the built-in exception that Python would raise.
"""


class AmbiguityWarning(UserWarning):
    """A value has two readings. The message says which was taken, and how to write each."""


class Error(Exception):
    """The base of all exceptions of this package."""


class ArgumentError(Error, ValueError):
    """An argument is outside the domain of the operation."""


class NotPrimeError(ArgumentError):
    """The order of a field is no power of a prime."""


class ReducibleError(ArgumentError):
    """A modulus has a proper factor, so it defines no field."""


class NotNormalError(ArgumentError):
    """The conjugates of an element are linearly dependent."""


class OutOfRangeError(ArgumentError):
    """An integer names no element, or does not fit a port."""


class ParseError(ArgumentError):
    """A text is malformed, disagrees with its field, or has two readings."""


class ListOrderError(ArgumentError):
    """A list of coefficients came without its `order`."""


class ShapeError(ArgumentError):
    """Lengths or shapes do not fit together."""


class SingularMatrixError(ArgumentError):
    """A matrix has no inverse, or some elements are no basis."""


class NoSolutionError(ArgumentError):
    """What was asked for does not exist: a root, a solution, a preimage, a map or a basis."""


class FieldMismatchError(Error, TypeError):
    """The operands belong to different fields."""


class NotInvertibleError(Error, ZeroDivisionError):
    """A divisor is zero, or shares a factor with the modulus."""


class ZeroDivisorError(NotInvertibleError):
    """Work modulo m met a zero divisor, which shows the proper `divisor` of m."""

    def __init__(self, divisor: int | str) -> None:
        super().__init__(divisor)
        self.divisor = int(divisor, 0) if isinstance(divisor, str) else divisor

    def __str__(self) -> str:
        shown = self.divisor if self.divisor.bit_length() <= 256 else "its `divisor`"
        return f"a zero divisor was met: {shown} divides the modulus"


class LimitError(Error, OverflowError):
    """A size is above a stated limit, or a search would not end in reasonable time."""


class MemoryBudgetError(Error, MemoryError):
    """The work needs more than the `memory_budget()`, or than the system can give."""


class InternalError(Error, RuntimeError):
    """A defect of this package."""
