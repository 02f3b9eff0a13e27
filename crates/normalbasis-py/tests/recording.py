"""What is recorded of a release in `released/`: its interface, and a pickle of each type.

Run this file with a release installed to add what the records lack. It changes no line that exists.
Between releases, keep only the pickles of a new type.
"""

import base64
import inspect
import json
import pickle
from pathlib import Path

import normalbasis as nb

RECORDS = Path(__file__).parent / "released"
INTERFACE = RECORDS / "interface.jsonl"
PICKLES = RECORDS / "pickles.jsonl"

# Every class has these, or gets them from one version of CPython and not from another.
INCIDENTAL = {"__doc__", "__module__", "__weakref__", "__firstlineno__", "__static_attributes__"}

FIELDS = [
    "GF(2)",
    "GF(2**61 - 1)",
    "GF(2**255 - 19)",
    "GF(2**8, kind='conway', variable='a')",
    "GF(2, modulus='x^65 + x^18 + 1')",
    "GF(3**7)",
    "GF(4).extension(3)",
    "GF(2**127 - 1, 2).extension(modulus='v^2 - x - 2')",
]
VALUES = [
    "F",
    "F(F.order * 2 // 3)",
    "F.poly([F.order - 1, 0, F.order // 3, 1], order='low', variable='T')",
    "F.array([[0, 1, F.order - 1], [F.order // 2, F.order // 3, 1]])",
    "F.zeros((0, 2))",
    "F.normal_basis()",
    "F.basis(F.normal_basis().elements())",
    "F.embedding(F).conjugate(1)",
]
OTHER_VALUES = [
    "GF(2**8).normal_basis().multiplication_table()",
    "GF(4).extension(3).normal_basis().multiplication_table()",
    "GF(2**8).nested_basis([0xBD, 0x5C, 0xFF])",
    "GF(9).embedding(GF(9).extension(2))",
    "Ring(10)",
    "Ring(2**64)(2**64 - 3)",
    "Ring('3^30', modulus='y^3 - y + 7')([4, 1, 3**20], order='low')",
    "Ring('3^30', modulus='y^3 - y + 7').poly('x^2 + y')",
    "Ring('3^30', modulus='y^3 - y + 7').normal_basis()",
]


def read(path):
    return [json.loads(line) for line in path.read_text("utf-8").splitlines()]


def public_types():
    return [value for name in nb.__all__ if isinstance(value := getattr(nb, name), type)]


def parameters(function):
    """The name, the kind and the default of each, if Python can tell."""
    try:
        listed = inspect.signature(function).parameters.values()
    except ValueError:
        return None
    return [
        [p.name, p.kind.name, None if p.default is p.empty else repr(p.default)] for p in listed
    ]


def describe(name, value):
    if isinstance(value, type):
        bases = [base.__name__ for base in value.__mro__[1:]]
        return {"name": name, "kind": "class", "bases": bases, "parameters": parameters(value)}
    # The signature of an operator is CPython's.
    if name.endswith("__") and callable(value):
        return {"name": name, "kind": "operator"}
    if callable(value):
        return {"name": name, "kind": "function", "parameters": parameters(value)}
    return {"name": name, "kind": "attribute"}


def interface():
    """One description for each public name of the package, and for each member of its classes."""
    for name in nb.__all__:
        yield describe(name, getattr(nb, name))
    for owner in public_types():
        if issubclass(owner, Exception):
            yield describe(f"errors.{owner.__name__}", getattr(nb.errors, owner.__name__))
            continue
        members = {member for base in owner.__mro__[:-1] for member in vars(base)}
        # This hook may be `None` or a method. The recorded program holds what it answers.
        for member in sorted(members - INCIDENTAL - {"__array_ufunc__"}):
            yield describe(f"{owner.__name__}.{member}", getattr(owner, member))


def evaluate(recipe):
    field, value = recipe
    return eval(value, {**vars(nb), "F": field and eval(field, vars(nb))})


def facts(value):
    """What the value shows, with the parts that `==` ignores, such as the names of variables."""
    names = [name for name in ("field", "scalars", "base", "shape") if hasattr(value, name)]
    return [type(value).__name__, repr(value), *(repr(getattr(value, name)) for name in names)]


def pickles():
    causes = {"ZeroDivisorError": 3}
    names = [t.__name__ for t in public_types() if issubclass(t, Exception)]
    errors = [f"{name}({causes.get(name, 'cause')!r})" for name in names]
    recipes = [[field, value] for field in FIELDS for value in VALUES]
    for recipe in recipes + [[None, value] for value in OTHER_VALUES + errors]:
        value = evaluate(recipe)
        stored = base64.b64encode(pickle.dumps(value)).decode()
        yield {"recipe": recipe, "facts": facts(value), "pickle": stored}


def add_missing(path, key, rows):
    with path.open("a", encoding="utf-8") as file:
        known = [row[key] for row in read(path)]
        file.writelines(json.dumps(row) + "\n" for row in rows if row[key] not in known)


if __name__ == "__main__":
    add_missing(INTERFACE, "name", interface())
    add_missing(PICKLES, "recipe", pickles())
