import normalbasis as nb
import pytest

FIELDS = {
    "2": lambda: nb.GF(2),
    "7": lambda: nb.GF(7),
    "p64": lambda: nb.GF(2**64 - 59),
    "p255": lambda: nb.GF(2**255 - 19),
    "2^1": lambda: nb.GF(2, modulus="x + 1"),
    "2^8": lambda: nb.GF(2**8),
    "2^13": lambda: nb.GF(2, 13),
    "2^64": lambda: nb.GF(2**64),
    "2^163": lambda: nb.GF(2**163),
    "3^5": lambda: nb.GF(3**5),
    "3^20": lambda: nb.GF(3, 20),
    "(2^2)^3": lambda: nb.GF(4).extension(3),
    "(p127^2)^3": lambda: nb.GF(2**127 - 1, 2).extension(3),
}


@pytest.fixture(params=FIELDS, scope="session")
def F(request):
    return FIELDS[request.param]()


@pytest.fixture(scope="session")
def aes():
    return nb.GF(2, modulus="x^8+x^4+x^3+x+1")
