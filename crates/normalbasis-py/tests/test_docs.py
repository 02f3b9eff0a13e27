"""The examples of the manual and of the docstrings."""

import doctest
import re
from pathlib import Path

import normalbasis as nb
import pytest

DOCS = Path(__file__).parents[3] / "docs"
PUBLIC = [getattr(nb, name) for name in nb.__all__ if name != "__version__"]


def members(owner):
    names = (
        [name for name in vars(owner) if not name.startswith("_")]
        if isinstance(owner, type)
        else []
    )
    return [owner, *(getattr(owner, name) for name in names)]


def run(text, names):
    results = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(text, names, "", "", 0)
    )
    assert results.attempted > 0 and results.failed == 0


@pytest.mark.parametrize("page", ["python.md", "rings.md"])
def test_the_manual(page):
    text = (DOCS / page).read_text("utf-8")
    run("\n".join(re.findall(r"```pycon\n(.*?)```", text, re.DOTALL)), {})


def test_the_examples_in_docstrings():
    docstrings = [nb.__doc__, *(member.__doc__ for owner in PUBLIC for member in members(owner))]
    run("\n\n".join(docstrings), dict(vars(nb)))


@pytest.mark.parametrize("owner", PUBLIC)
def test_everything_has_a_docstring(owner):
    assert [member for member in members(owner) if not member.__doc__] == []
