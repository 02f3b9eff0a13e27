"""Programs and pickles of the release 82dab23 keep working."""

import base64
import doctest
import pickle
import warnings

import normalbasis as nb
import pytest
import recording

PICKLES = recording.read(recording.PICKLES)
TODAY = {row["name"]: row for row in recording.interface()}
BY_POSITION = {"POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD"}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("row", PICKLES, ids=lambda row: str(row["recipe"]))
def test_a_stored_pickle_opens_whole(row):
    value = pickle.loads(base64.b64decode(row["pickle"]))
    assert recording.facts(value) == row["facts"]
    if not isinstance(value, Exception):
        fresh = recording.evaluate(row["recipe"])
        assert value == fresh and hash(value) == hash(fresh)


def test_every_type_that_pickles_has_a_stored_pickle():
    stored = {row["facts"][0] for row in PICKLES}
    unstored = {owner.__name__ for owner in recording.public_types()} - stored
    assert unstored == {"Circuit", "HenselTree"}
    with pytest.raises(TypeError, match="pickle"):
        pickle.dumps(nb.HenselTree([nb.GF(2).poly("x"), nb.GF(2).poly("x + 1")]))
    with pytest.raises(TypeError, match="pickle"):
        pickle.dumps(nb.Circuit.linear(nb.GF(2).identity(2)))


def assert_takes_the_same_calls(released, today):
    new = {name: (place, kind, default) for place, (name, kind, default) in enumerate(today)}
    for place, (name, kind, default) in enumerate(released):
        new_place, new_kind, new_default = new.pop(name)
        assert new_kind == kind or (new_kind == "POSITIONAL_OR_KEYWORD" and "VAR" not in kind)
        assert new_place == place or kind not in BY_POSITION
        assert default in (None, new_default)
    assert all(default is not None or "VAR" in kind for _, kind, default in new.values())


@pytest.mark.parametrize("row", recording.read(recording.INTERFACE), ids=lambda row: row["name"])
def test_the_released_interface_is_still_offered(row):
    today = TODAY[row["name"]]
    assert today["kind"] == row["kind"]
    assert set(row.get("bases", [])) <= set(today.get("bases", []))
    if row.get("parameters") is not None:
        assert_takes_the_same_calls(row["parameters"], today["parameters"])


@pytest.mark.parametrize("name, action", [("program.txt", "error"), ("doubtful.txt", "ignore")])
def test_a_released_program_gives_its_answers(name, action):
    with warnings.catch_warnings():
        warnings.simplefilter(action)
        results = doctest.testfile(str(recording.RECORDS / name), module_relative=False)
    assert results.attempted > 0 and results.failed == 0
