"""Records, nearest-first completion and the automaton's arcs, in the Python package."""

import json

import pytest

import minlex

ROWS = [{"name": "Île-de-France", "also": ["😀 Paris région"], "n": 12, "kind": 1, "ok": True},
        {"name": "Paris", "n": 2, "kind": 2, "ok": False}, {"name": "Parisot", "n": 0.5}]


@pytest.fixture
def places(tmp_path):
    (tmp_path / "t").write_text("".join(json.dumps(row) + "\n" for row in ROWS))
    return minlex.compile(tmp_path / "t", tmp_path / "d", records=True, weight_column="n",
                          search_columns=["name", 2], filter_columns=["kind", "ok"])


def test_hits_have_rows_and_indexes(places):
    assert (places.records, places.search_columns) == (3, ["name", "also"])
    assert places.search("paris") == [
        minlex.Hit(ROWS[1], 0, "name", "Paris", [(0, 5)]),
        minlex.Hit(ROWS[2], 0, "name", "Parisot", [(0, 5)]),
        minlex.Hit(ROWS[0], 0, "also", "😀 Paris région", [(2, 7)])]
    assert places.search("paris", 1, offset=1)[0].name == "Parisot"
    assert places.search("prais", distance=0) == [] != places.search("prais")


@pytest.mark.parametrize("where, found", [
    ({"kind": 1}, [0]), ({"kind": ["2", 1]}, [0, 1]), ({"kind": None}, [2]), ({"ok": False}, [1]),
    ({"kind": {1, 2}, "ok": True}, [0])])
def test_conditions(places, where, found):
    assert [hit.record for hit in places.search("", where=where)] == [ROWS[row] for row in found]


def test_refusals(places, tmp_path):
    for where in [{"name": "Paris"}, {"kind": []}]:
        with pytest.raises(minlex.InputError):
            places.search("", where=where)
    with pytest.raises(TypeError):
        places.search("", distance="many")
    with pytest.raises(minlex.UnsupportedError, match="records=True"):
        minlex.build(["a"]).search("a")
    with minlex.Store(tmp_path / "live") as store:
        store.create("places", places)
        with pytest.raises(minlex.UnsupportedError, match="holds records"):
            store.write("places", add=["x"])


def test_nearest_first_and_around():
    words = minlex.build({"cart": 1, "curt": 9}, weights=True)
    assert words.complete("cart", distance="auto") == [("curt", 9), ("cart", 1)]
    assert words.complete("cart", distance="auto", nearest_first=True) == [
        minlex.NearCompletion("cart", 1, 0), minlex.NearCompletion("curt", 9, 1)]
    assert words.fuzzy("car", "auto") == [] and words.records is None
    assert words.around("ca", depth=0)[2:] == [minlex.Arc(1, 2, "a", True, False, True),
                                               minlex.Arc(1, 2, "u", False, False, True)]
