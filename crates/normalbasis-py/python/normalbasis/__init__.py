"""Fast exact algebra over finite fields. Everything starts from a field, `GF`.

>>> import normalbasis as nb
>>> F = nb.GF(2, modulus="x^8 + x^4 + x^3 + x + 1")
>>> hex(F(0x57) * F(0x83))
'0xc1'
>>> F.normal_basis().generator
x^5 + x^4 + 1
"""

from . import _numpy, _shutdown
from ._native import (
    GF,
    Array,
    Basis,
    Circuit,
    Element,
    Embedding,
    HenselTree,
    MultiplicationTable,
    NormalBasis,
    Poly,
    Ring,
    RingBasis,
    RingElement,
    RingPoly,
    __version__,
    chinese_remainder,
    circulant_determinant,
    circulant_inverse,
    discriminant,
    integer_circulant_determinant,
    integer_resultant,
    memory_budget,
    resultant,
    ring_circulant_determinant,
    ring_resultant,
    set_memory_budget,
)
from .errors import (
    AmbiguityWarning,
    ArgumentError,
    Error,
    FieldMismatchError,
    InternalError,
    LimitError,
    ListOrderError,
    MemoryBudgetError,
    NoSolutionError,
    NotInvertibleError,
    NotNormalError,
    NotPrimeError,
    OutOfRangeError,
    ParseError,
    ReducibleError,
    ShapeError,
    SingularMatrixError,
    ZeroDivisorError,
)

__all__ = [
    "GF",
    "AmbiguityWarning",
    "ArgumentError",
    "Array",
    "Basis",
    "Circuit",
    "Element",
    "Embedding",
    "Error",
    "FieldMismatchError",
    "HenselTree",
    "InternalError",
    "LimitError",
    "ListOrderError",
    "MemoryBudgetError",
    "MultiplicationTable",
    "NoSolutionError",
    "NormalBasis",
    "NotInvertibleError",
    "NotNormalError",
    "NotPrimeError",
    "OutOfRangeError",
    "ParseError",
    "Poly",
    "ReducibleError",
    "Ring",
    "RingBasis",
    "RingElement",
    "RingPoly",
    "ShapeError",
    "SingularMatrixError",
    "ZeroDivisorError",
    "__version__",
    "chinese_remainder",
    "circulant_determinant",
    "circulant_inverse",
    "discriminant",
    "integer_circulant_determinant",
    "integer_resultant",
    "memory_budget",
    "resultant",
    "ring_circulant_determinant",
    "ring_resultant",
    "set_memory_budget",
]

_numpy.install_hooks()
_shutdown.install_handlers()
