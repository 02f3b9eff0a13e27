"""Every argument against every doubtful form: each is refused or warned of, unless it is listed.

A new argument in the stubs needs a row in `CALLS`.
"""

import ast
import warnings
from collections import defaultdict
from fractions import Fraction
from pathlib import Path
from types import MappingProxyType

import galois
import normalbasis as nb
import numpy as np
import pandas as pd
import pytest

F2, F = nb.GF(2), nb.GF(8)
B = F.normal_basis()
Z, R = nb.Ring(16), nb.Ring(16, 3)
SCOPE = {
    "nb": nb,
    "F2": F2,
    "F": F,
    "Z": Z,
    "R": R,
    "r": R("y + 2"),
    "g": Z.poly("x^3 + x + 1"),
    "a": F(3),
    "f": F2.poly("x^3 + x + 1"),
    "v": F.array([3, 0, 5]),
    "M": F2.identity(3),
    "B": B,
    "N": F.basis(B.elements()),
    "E": F.embedding(F),
    "C": nb.Circuit.to_power(B, "msb"),
}
THEIRS = galois.GF(5, compile="python-calculate")

# Each form, and the plain value that it must act as where it is taken without a word.
FORMS = {
    "bool": (True, 1),
    "NumPy's bool": (np.True_, 1),
    "integer of bits": (0x11B, 0x11B),
    "negative integer": (-4, -4),
    "own element": (F(3), 3),
    "foreign element": (nb.GF(5)(3), 3),
    "element of galois": (THEIRS(3), 3),
    "polynomial of galois": (galois.Poly([3], field=THEIRS), 3),
    "float": (3.0, None),
    "NumPy's float": (np.float64(3), 3),
    "fraction": (Fraction(1, 2), None),
    "masked integer": (np.ma.array(1, mask=True), None),
    "decimal text": ("283", 283),
    "text of exponents": ("[3, 1, 0]", None),
    "list of exponents": ([3, 1, 0], [3, 1, 0]),
    "array of exponents": (np.array([3, 1, 0]), [3, 1, 0]),
    "bytes": (b"\x03\x01\x00", [3, 1, 0]),
    "bytes of bits": (bytearray([1, 1, 0]), [1, 1, 0]),
    "set": ({1, 2, 4}, None),
    "dict": ({1: 1, 2: 0, 4: 1}, None),
    "mapping": (MappingProxyType({1: 1, 2: 0, 4: 1}), None),
    "floats": (np.array([1.0, 0.0, 1.0]), None),
    "masked array": (np.ma.array([1, 0, 1], mask=[0, 0, 1]), None),
    "masked row": ([np.ma.array([1, 0, 1], mask=[0, 0, 1])], None),
    "series": (pd.Series([1, 1, 0], index=[2, 0, 1]), [1, 1, 0]),
    "series with a gap": (pd.Series([1, None, 1], dtype="Int64"), None),
    "table": (pd.DataFrame([[1, 1, 0]] * 3), [[1, 1, 0]] * 3),
    "foreign array": (nb.GF(5).array([1, 1, 0]), [1, 1, 0]),
    "array of galois": (THEIRS([1, 1, 0]), [1, 1, 0]),
    "other variable": (F2.poly("t^3 + t + 1"), F2.poly("t^3 + t + 1")),
    "two variables": ([F2.poly("z"), F2.poly("t")], None),
}

# The forms that have one reading, for each kind of argument.
NOTHING = set()
TRUTHS = {"bool", "NumPy's bool"}
INDICES = {"own element", "foreign element", "element of galois", "polynomial of galois"}
EXPONENT = {"bool", "integer of bits", "negative integer"} | INDICES - {"own element"}
INTEGER = EXPONENT | INDICES
POSITION = INTEGER - TRUTHS
BITS = INTEGER - {"own element", "foreign element"}
LISTS = {"list of exponents", "array of exponents", "bytes", "bytes of bits", "series"}
SHAPE = INTEGER | LISTS | {"foreign array", "array of galois"}
ELEMENT = TRUTHS | {"own element"}
ENTRIES = LISTS | {"table"}
BIT_ENTRIES = ENTRIES - {"bytes"}
COEFFICIENTS = {"series", "table"}
POLYNOMIAL = {"series", "other variable"}
OPERAND = TRUTHS | {"own element"}
TERM = TRUTHS
CALLABLE = {"other variable", "polynomial of galois"}
# NumPy and pandas compare an element with each of their entries.
INTEGER_LISTS = {"list of exponents", "array of exponents", "series"}
EXPONENTS = EXPONENT | INTEGER_LISTS | {"table"}
INDEX_ARRAYS = INTEGER_LISTS | {"table", "foreign array", "array of galois", "bytes of bits"}
ORDERED = {form for form, (value, _) in FORMS.items() if hasattr(value, "__array__")} | INTEGER
# `==` may say no to anything, but not to what looks like the value.
UNEQUAL = set(FORMS)
UNLIKE_ELEMENT = UNEQUAL - {"float"}
UNLIKE_POLYNOMIAL = UNEQUAL - {"other variable"}
UNLIKE_ARRAY = UNEQUAL - INTEGER - {"list of exponents", "array of exponents", "series", "table"}

# A good value and the kind of an argument, by its name, unless a call says otherwise.
USUAL = {
    "progress": (None, CALLABLE),
    "order": ("high", NOTHING),
    "bit_order": ("msb", NOTHING),
    "kind": (None, NOTHING),
    "variable": (None, NOTHING),
    "method": ("auto", NOTHING),
    "sharing": ("auto", NOTHING),
    "minimise": (None, NOTHING),
    "name": ("m", NOTHING),
    "basis": (B, NOTHING),
    "factors": (None, INTEGER_LISTS),
    "base": (2, ELEMENT),
    "over": (None, NOTHING),
    "byteorder": ("big", NOTHING),
    "root": (None, ELEMENT),
    "n": (3, INTEGER),
    "degree": (None, INTEGER),
    "steps": (1, INTEGER),
    "digit": (1, INTEGER),
    "exponent": (2, EXPONENT),
    "shape": (3, SHAPE),
    "value": (3, ELEMENT),
    "coordinates": ([1, 0, 1], COEFFICIENTS),
}
LEVEL = "degree, modulus=modulus, kind=kind, variable=variable, order=order, progress=progress"
BY_MODULUS = {"modulus": ([1, 0, 1, 1], POLYNOMIAL | {"integer of bits"})}
SOME_DEGREE = {"degree": (3, INTEGER)}
DIVISOR = (F2.poly("x^2"), TERM)
ROW = ([SCOPE["f"]], NOTHING)
# A ring takes only plain integers, texts and lists.
PLAIN = {"integer of bits", "negative integer"}
RING_VALUE = PLAIN | {"decimal text"}
PLAIN_LIST = {"list of exponents"}
RING_ROW = ([SCOPE["g"]], NOTHING)
SIGNS = {"add": "+", "sub": "-", "mul": "*", "truediv": "/", "floordiv": "//", "mod": "%"}
ORDERS = {"lt": "<", "le": "<=", "gt": ">", "ge": ">="}
COMPARISONS = {f"__{name}__" for name in [*ORDERS, "eq", "contains"]}


def operators(owner, own, names, other):
    rows = {
        f"{owner}.__{name}__": (f"{own} {SIGNS[name]} other", {"other": other}) for name in names
    }
    for name in names:
        rows[f"{owner}.__r{name}__"] = (f"other {SIGNS[name]} {own}", {"other": other})
    return rows


def reporting(owner, own, names):
    return {f"{owner}.{name}": (f"{own}.{name}(progress=progress)", {}) for name in names.split()}


def factoring(owner, own, names):
    call = "{}.{}(factors=factors, progress=progress)".format
    return {f"{owner}.{name}": (call(own, name), {}) for name in names.split()}


def equality(owner, own, kind=UNEQUAL):
    return {f"{owner}.__eq__": (f"{own} == other", {"other": (None, kind)})}


CALLS = {
    "GF.__new__": (
        f"nb.GF(q, {LEVEL})",
        {"q": (2, INTEGER | {"decimal text"}), **BY_MODULUS},
    ),
    "GF.extension": (f"F2.extension({LEVEL})", BY_MODULUS),
    "GF.__call__": ("F(value, order=order)", {"value": (3, ELEMENT | {"series"})}),
    "GF.integer": ("F.integer(n)", {}),
    "GF.from_bytes": ("F.from_bytes(data, byteorder)", {"data": (b"\x03", NOTHING)}),
    "GF.poly_from_int": ("F2.poly_from_int(n)", {}),
    "GF.cyclotomic_polynomial": ("F2.cyclotomic_polynomial(n)", {}),
    "GF.irreducible_polynomials": ("next(F2.irreducible_polynomials(degree))", SOME_DEGREE),
    "GF.primitive_polynomials": (
        "next(F2.primitive_polynomials(degree, factors=factors))",
        SOME_DEGREE,
    ),
    "GF.chinese_remainder": (
        "F2.chinese_remainder(remainders, moduli, progress=progress)",
        {"remainders": ROW, "moduli": ROW},
    ),
    "GF.shortest_recurrence": (
        "F2.shortest_recurrence(sequence, progress=progress)",
        {"sequence": ([1, 0, 1], COEFFICIENTS)},
    ),
    "GF.bad_parameters": ("F.bad_parameters(method=method, progress=progress)", {}),
    "GF.restrict": ("F.restrict(value) == 3", {"value": (F(3), ELEMENT)}),
    "GF.subfield": ("F.subfield(degree, progress=progress)", SOME_DEGREE),
    "GF.over": ("F.over(degree, progress=progress)", SOME_DEGREE),
    "GF.random": ("F2.random(shape, seed=seed)", {"seed": (1, INTEGER)}),
    "GF.array": ("F2.array(values)", {"values": ([1], BIT_ENTRIES)}),
    "GF.zeros": ("F.zeros(shape)", {}),
    "GF.identity": ("F.identity(size)", {"size": (2, INTEGER)}),
    "GF.poly": ("F2.poly(value, order=order, variable=variable)", {"value": ([1], POLYNOMIAL)}),
    "GF.interpolate": (
        "F.interpolate(points, values)",
        {"points": ([1, 2, 3], LISTS), "values": ([1, 2, 3], LISTS)},
    ),
    "GF.normal_basis": (
        "F.normal_basis(generator, method=method, gaussian_type=gaussian_type, progress=progress)",
        {"generator": (None, ELEMENT), "method": (None, NOTHING), "gaussian_type": (None, INTEGER)},
    ),
    "GF.basis": ("F.basis(elements, progress=progress)", {"elements": ([1, 2, 4], LISTS)}),
    "GF.nested_basis": ("F.nested_basis(steps, progress=progress)", {"steps": ([3], LISTS)}),
    "GF.embedding": (
        "F.embedding(target, images, progress=progress)",
        {"target": (F, NOTHING), "images": ([2], LISTS)},
    ),
    "GF.__contains__": ("value in F", {"value": (None, UNEQUAL)}),
    **reporting("GF", "F", "gram_row"),
    **factoring("GF", "F", "primitive_element"),
    **equality("GF", "F"),
    **operators("Element", "a", ["add", "sub", "mul", "truediv"], (1, OPERAND)),
    **{
        f"Element.__{name}__": (f"a {sign} other", {"other": (1, ORDERED)})
        for name, sign in ORDERS.items()
    },
    "Element.__pow__": (
        "pow(a, exponent, modulus)",
        {"exponent": (2, EXPONENTS), "modulus": (None, NOTHING)},
    ),
    "Element.log": ("a.log(base, factors=factors, progress=progress)", {}),
    "Element.to_bytes": ("a.to_bytes(byteorder)", {}),
    "Element.trace": ("a.trace(over)", {}),
    "Element.norm": ("a.norm(over)", {}),
    "Element.minimal_polynomial": ("a.minimal_polynomial(over, progress=progress)", {}),
    "Element.__format__": ("format(a, specification)", {"specification": ("x", {"decimal text"})}),
    "Element.frobenius": ("a.frobenius(steps)", {}),
    "Element.coefficients": ("a.coefficients(order)", {}),
    **reporting("Element", "a", "is_normal"),
    **factoring("Element", "a", "multiplicative_order is_primitive"),
    **equality("Element", "a", UNLIKE_ELEMENT),
    **operators("Poly", "f", ["add", "sub", "mul", "floordiv", "mod"], (1, TERM)),
    "Poly.__truediv__": ("f / other", {"other": (1, TERM)}),
    "Poly.__divmod__": ("divmod(f, other)", {"other": DIVISOR}),
    "Poly.__rdivmod__": ("divmod(other, f)", {"other": DIVISOR}),
    "Poly.__pow__": ("pow(f, exponent, modulus)", {"modulus": DIVISOR}),
    "Poly.__call__": ("F.poly('y^2 + 1')(value)", {}),
    "Poly.coefficient": ("f.coefficient(exponent)", {"exponent": (1, INTEGER)}),
    "Poly.coefficients": ("f.coefficients(order)", {}),
    **{
        f"Poly.{name}": (f"f.{name}(other, progress=progress)", {"other": DIVISOR})
        for name in ("gcd", "lcm", "xgcd", "resultant")
    },
    "Poly.compose": ("f.compose(inner, modulus)", {"inner": DIVISOR, "modulus": DIVISOR}),
    **reporting("Poly", "f", "factor roots is_irreducible"),
    **factoring("Poly", "f", "is_primitive period"),
    "Poly.at_matrix": ("f.at_matrix(matrix, progress=progress)", {"matrix": (SCOPE["M"], NOTHING)}),
    **equality("Poly", "f", UNLIKE_POLYNOMIAL),
    **operators("Array", "v[::2]", ["add", "sub", "mul", "truediv"], (1, OPERAND)),
    "Array.__matmul__": ("v @ other", {"other": (SCOPE["v"], NOTHING)}),
    "Array.__pow__": (
        "pow(v[:1], exponent, modulus)",
        {"exponent": (2, EXPONENTS), "modulus": (None, NOTHING)},
    ),
    "Array.log": ("v[::2].log(base, factors=factors, progress=progress).tolist()", {}),
    "Array.ntt": ("F.elements()[1:].ntt(root)", {}),
    "Array.inverse_ntt": ("F.elements()[1:].inverse_ntt(root)", {}),
    "Array.matrix_power": ("M.matrix_power(exponent, progress=progress)", {}),
    **{
        f"Array.{name}": (f"v.{name}(other).tolist()", {"other": (3, ELEMENT | ENTRIES)})
        for name in ("equal", "not_equal")
    },
    "Array.__getitem__": ("F.array(range(8))[key]", {"key": (0, POSITION | INDEX_ARRAYS)}),
    "Array.reshape": ("(v.reshape(shape), v.reshape(-1, more))", {"more": (1, INTEGER)}),
    "Array.sum": ("M.sum(axis)", {"axis": (0, POSITION)}),
    "Array.solve": ("M.solve(right, progress=progress)", {"right": ([1, 0, 1], BIT_ENTRIES)}),
    **reporting("Array", "M", "rank determinant echelon_form inverse kernel"),
    **reporting("Array", "M", "characteristic_polynomial minimal_polynomial plu"),
    **equality("Array", "v", UNLIKE_ARRAY),
    "MultiplicationTable.__new__": (
        "nb.MultiplicationTable(entries)",
        {"entries": (SCOPE["M"], NOTHING)},
    ),
    "NormalBasis.to_normal": ("B.to_normal(value, progress=progress)", {}),
    "NormalBasis.to_power": ("B.to_power(coordinates, order=order, progress=progress)", {}),
    "NormalBasis.to_bits": ("B.to_bits(value, bit_order)", {}),
    "NormalBasis.from_bits": ("B.from_bits(bits, bit_order)", {"bits": (3, BITS)}),
    **reporting("NormalBasis", "B", "elements to_power_matrix to_normal_matrix complexity"),
    **reporting("NormalBasis", "B", "multiplication_table"),
    **equality("NormalBasis", "B"),
    "Basis.to_basis": ("N.to_basis(value)", {}),
    "Basis.to_power": ("N.to_power(coordinates, order=order)", {}),
    **reporting("Basis", "N", "dual"),
    **equality("Basis", "N"),
    "Embedding.__call__": ("E(value)", {}),
    "Embedding.preimage": ("E.preimage(value)", {}),
    "Embedding.conjugate": ("E.conjugate(steps)", {}),
    **equality("Embedding", "E"),
    **{
        f"Circuit.{name}": (
            f"nb.Circuit.{name}(basis, bit_order, {more}, progress=progress).cost",
            {},
        )
        for name, more in [
            ("multiplier", "digit=digit, minimise=minimise"),
            ("inverter", "digit=digit, minimise=minimise"),
            ("to_normal", "sharing=sharing"),
            ("to_power", "sharing=sharing"),
        ]
    },
    "Circuit.crc": (
        "nb.Circuit.crc(polynomial, data_bits, bit_order, sharing=sharing, progress=progress).cost",
        {"polynomial": (SCOPE["f"], BY_MODULUS["modulus"][1]), "data_bits": (2, INTEGER)},
    ),
    "Circuit.with_ports": (
        "nb.Circuit.multiplier(B, 'lsb', digit=1)"
        ".with_ports(basis, bit_order, minimise=minimise, progress=progress).cost",
        {"minimise": ("gates", NOTHING)},
    ),
    "Circuit.then": ("C.then(other)", {"other": (SCOPE["C"], NOTHING)}),
    "Circuit.plus": ("C.plus(constant).simulate(0)", {"constant": (3, BITS)}),
    "Circuit.refined": (
        "C.refined(minimise, progress=progress).cost",
        {"minimise": ("gates", NOTHING)},
    ),
    **{
        f"Circuit.{language}": (
            f"C.{language}(name, word_bits=word_bits, cases=cases)",
            {"word_bits": (32, INTEGER), "cases": (2, INTEGER)},
        )
        for language in ["c", "rust"]
    },
    "Circuit.map": (
        "nb.Circuit.map(embedding, sharing=sharing, progress=progress)",
        {"embedding": (SCOPE["E"], NOTHING)},
    ),
    "Circuit.linear": (
        "nb.Circuit.linear(matrix, sharing=sharing, progress=progress)",
        {"matrix": (SCOPE["M"], NOTHING)},
    ),
    "Circuit.simulate": ("C.simulate(operands)", {"operands": (3, BITS)}),
    "Circuit.verilog": ("C.verilog(name)", {}),
    "Circuit.test_bench": ("C.test_bench(name, cases=cases)", {"cases": (2, INTEGER)}),
    "circulant_determinant": (
        "nb.circulant_determinant(row, method=method, progress=progress)",
        {"row": ROW},
    ),
    "resultant": (
        "nb.resultant(h, coefficients, order=order, method=method, progress=progress)",
        {"h": (F2.poly("z^2 + 1"), {"other variable"}), "coefficients": ROW},
    ),
    "discriminant": (
        "nb.discriminant(coefficients, order=order, method=method, progress=progress)",
        {"coefficients": ROW},
    ),
    "circulant_inverse": (
        "nb.circulant_inverse(row, progress=progress)",
        {"row": (F2.array([1, 0]), {"foreign array"})},
    ),
    "Ring.__new__": (
        "nb.Ring(m, degree, modulus=modulus, order=order)",
        {"m": (4, RING_VALUE), "degree": (None, PLAIN), "modulus": (None, NOTHING)},
    ),
    "Ring.__call__": (
        "R(value, order=order)",
        {"value": (3, RING_VALUE | PLAIN_LIST | {"text of exponents"})},
    ),
    "Ring.lift": ("R.lift(residue)", {"residue": (F(3), {"own element"})}),
    "Ring.with_precision": ("R.with_precision(precision)", {"precision": (2, PLAIN)}),
    "Ring.exceptional_set": ("R.exceptional_set(count)", {"count": (2, PLAIN)}),
    "Ring.from_teichmuller_digits": (
        "R.from_teichmuller_digits(digits)",
        {"digits": ([F(3)], NOTHING)},
    ),
    "Ring.normal_basis": (
        "R.normal_basis(generator, progress=progress)",
        {"generator": (None, NOTHING)},
    ),
    "Ring.poly": (
        "Z.poly(value, order=order)",
        {"value": ([1], PLAIN_LIST | {"decimal text", "text of exponents"})},
    ),
    **{
        f"Ring.{name}": (f"Z.{name}(rows, progress=progress)", {"rows": ([[1]], NOTHING)})
        for name in ("determinant", "characteristic_polynomial", "matrix_inverse", "echelon_form")
    },
    "Ring.solve": (
        "Z.solve(rows, right, progress=progress)",
        {"rows": ([[1]], NOTHING), "right": ([1], NOTHING)},
    ),
    **equality("Ring", "R"),
    **operators("RingElement", "r", ["add", "sub", "mul", "truediv"], (1, PLAIN)),
    "RingElement.__pow__": (
        "pow(r, exponent, modulus)",
        {"exponent": (2, PLAIN), "modulus": (None, NOTHING)},
    ),
    "RingElement.frobenius": ("r.frobenius(steps)", {"steps": (1, PLAIN)}),
    "RingElement.coefficients": ("r.coefficients(order)", {}),
    **equality("RingElement", "r"),
    **operators("RingPoly", "g", ["add", "sub", "mul", "floordiv", "mod"], (1, PLAIN)),
    "RingPoly.__pow__": (
        "pow(g, exponent, modulus)",
        {"exponent": (2, PLAIN), "modulus": (None, NOTHING)},
    ),
    "RingPoly.__call__": ("g(value)", {"value": (3, RING_VALUE | PLAIN_LIST)}),
    "RingPoly.interpolate": (
        "nb.RingPoly.interpolate(ring, points, values)",
        {"ring": (Z, NOTHING), "points": ([0], NOTHING), "values": ([5], NOTHING)},
    ),
    "RingPoly.coefficients": ("g.coefficients(order)", {}),
    **{
        f"RingPoly.{name}": (f"g.{name}(other, progress=progress)", {"other": (1, PLAIN)})
        for name in ("gcd", "resultant")
    },
    **reporting("RingPoly", "g", "factor roots"),
    **equality("RingPoly", "g"),
    "RingBasis.to_normal": ("R.normal_basis().to_normal(value)", {"value": (3, RING_VALUE)}),
    "RingBasis.to_power": (
        "R.normal_basis().to_power(coordinates, order=order)",
        {"coordinates": ([1, 0, 1], PLAIN_LIST)},
    ),
    **equality("RingBasis", "R.normal_basis()"),
    "HenselTree.__new__": ("nb.HenselTree(factors)", {"factors": ([SCOPE["f"]], NOTHING)}),
    "HenselTree.lift": (
        "nb.HenselTree([F2.poly('x^3 + x + 1')]).lift(f, progress=progress)",
        {"f": (SCOPE["g"], NOTHING)},
    ),
    "chinese_remainder": (
        "nb.chinese_remainder(residues, moduli)",
        {"residues": ([1, 2, 3], PLAIN_LIST), "moduli": ([3, 4, 5], PLAIN_LIST)},
    ),
    "integer_circulant_determinant": (
        "nb.integer_circulant_determinant(row, order=order, progress=progress)",
        {"row": ([1], PLAIN_LIST)},
    ),
    "integer_resultant": (
        "nb.integer_resultant(h, coefficients, order=order, progress=progress)",
        {"h": ([1, 1], PLAIN_LIST), "coefficients": ([1], PLAIN_LIST)},
    ),
    "ring_circulant_determinant": (
        "nb.ring_circulant_determinant(row, progress=progress)",
        {"row": RING_ROW},
    ),
    "ring_resultant": (
        "nb.ring_resultant(h, coefficients, order=order, progress=progress)",
        {"h": (SCOPE["g"], NOTHING), "coefficients": RING_ROW},
    ),
    "set_memory_budget": ("nb.set_memory_budget(size)", {"size": (nb.memory_budget(), INTEGER)}),
}


def arguments_in_the_stubs():
    stubs = ast.parse(Path(nb.__file__).with_name("_native.pyi").read_text("utf-8"))
    owners = [(f"{node.name}.", node) for node in stubs.body if isinstance(node, ast.ClassDef)]
    found = defaultdict(set)
    for prefix, owner in [("", stubs), *owners]:
        for node in owner.body:
            # NumPy alone calls its hooks, and the package its private functions.
            if isinstance(node, ast.FunctionDef) and not node.name.startswith("__array"):
                names = {arg.arg for arg in ast.walk(node.args) if isinstance(arg, ast.arg)}
                found[prefix + node.name] |= names - {"self", "cls", "no_constructor"}
    return {name: found[name] for name in found if found[name] and not name.startswith("_")}


ARGUMENTS = arguments_in_the_stubs()


def test_every_argument_has_its_row():
    assert set(CALLS) == set(ARGUMENTS)
    for name, (code, _) in CALLS.items():
        used = {node.id for node in ast.walk(ast.parse(code)) if isinstance(node, ast.Name)}
        assert ARGUMENTS[name] <= used, name


REFUSED = object()


def silent_answer(code, values):
    budget = nb.memory_budget()
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error", nb.AmbiguityWarning)
            return eval(code, {**SCOPE, **values})
    except nb.InternalError:
        raise
    except (nb.Error, nb.AmbiguityWarning, TypeError, ValueError, IndexError, NotImplementedError):
        return REFUSED
    finally:
        nb.set_memory_budget(budget)


@pytest.mark.parametrize("name", CALLS)
def test_no_doubtful_form_is_misread(name):
    code, special = CALLS[name]
    table = {argument: {**USUAL, **special}[argument] for argument in ARGUMENTS[name]}
    good = {argument: value for argument, (value, _) in table.items()}
    assert silent_answer(code, good) is not REFUSED
    misread = []
    for argument, (_, kind) in table.items():
        for form, (doubtful, plain) in FORMS.items():
            answer = silent_answer(code, {**good, argument: doubtful})
            if answer is REFUSED:
                continue
            expected = silent_answer(code, {**good, argument: plain})
            is_comparable = expected is not REFUSED and name.split(".")[-1] not in COMPARISONS
            if form not in kind or (is_comparable and answer != expected):
                misread.append((argument, form, answer))
    assert misread == []
