"""Live dictionaries in the Python package."""

import itertools
import os
import pickle
import random
import re
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import minlex


@pytest.fixture
def store(tmp_path):
    with minlex.Store(tmp_path / "data", merge_after=3600) as opened:
        yield opened


@pytest.mark.parametrize("seed", range(5))
def test_it_answers_as_a_dict_does(tmp_path, seed):
    pick = random.Random(seed)
    model = {}
    for session in range(3):
        with minlex.Store(tmp_path, max_waiting_bytes=4096) as store:
            if session == 0:
                store.create("d", weights=True)
            for _ in range(40):
                added, counted, removed = ({"".join(pick.choices("abž", k=pick.randint(1, 4)))
                                            for _ in range(5)} for _ in range(3))
                before = set(model)
                result = store.write("d", add=added, remove=removed,
                                     add_weights=dict.fromkeys(counted, 2))
                for word in added | counted:
                    model[word] = model.get(word, 0) + 2 * (word in counted)
                assert result[1:] == (len(model.keys() - before),
                                      len(removed & model.keys()), False)
                model = {word: weight for word, weight in model.items() if word not in removed}
                words = store["d"]
                assert list(words) == sorted(model) and words.revision == result.revision
                assert words.complete("", limit=3) == sorted(
                    model.items(), key=lambda row: (-row[1], row[0]))[:3]
            assert bytes(words) == bytes(minlex.build(model, weights=True))


def test_a_dictionary_with_waiting_changes_is_an_ordinary_one(store, tmp_path):
    store.create("d", minlex.build({"car": "Auto", "old": "alt"}, values=True))
    store.write("d", values={"z\u030cena": b"Frau"}, remove=["old"])
    words = store["d"]
    store.write("d", add=["later"])
    store.close()
    expected = minlex.build({"car": "Auto", "žena": "Frau"}, values=True)
    assert (words["žena"], words.id("žena"), "old" in words, len(words)) == (b"Frau", 1, False, 2)
    assert minlex.Speller(words).suggest("zena") == ["žena"]
    words.verify()
    words.save(tmp_path / "d.dawg")
    assert (tmp_path / "d.dawg").read_bytes() == bytes(expected)
    assert bytes(pickle.loads(pickle.dumps(words))) == bytes(expected)
    assert expected.revision is None


def test_names_ids_and_conflicts(store):
    assert store.create("b", request_id="one") == (1, 0, 0, False)
    assert store.create("b", request_id="one") == (1, 0, 0, True)
    store.write("b", add=["x"])
    store.create("a", store["b"])
    assert (list(store), "a" in store, "c" in store, store.revision) == (["a", "b"], True, False, 3)
    for refused in [lambda: store.create("a"), lambda: store.replace("b", store["a"]),
                    lambda: store.drop("b", if_unchanged_since=1),
                    lambda: store.write("b", if_unchanged_since=1)]:
        with pytest.raises(minlex.ConflictError):
            refused()
    store.replace("b", minlex.build(["y"]), discard_writes=True)
    assert (list(store["a"]), list(store["b"])) == (["x"], ["y"])
    store.drop("b")
    with pytest.raises(minlex.NotFoundError, match='"b"'):
        store["b"]


@pytest.mark.parametrize("arguments, error, message", [
    ({"add": "word"}, TypeError, ""), ({"add": ["good", 1]}, TypeError, ""),
    ({"add": ["good", "a\n"]}, minlex.InputError, r'"a\\x0A"'),
    ({"weights": {"a": -1}}, minlex.InputError, 'for "a" must be from 0'),
    ({"weights": [("a", 1)]}, TypeError, "mapping"), ({"add": {"a": 1}}, TypeError, "weights="),
    ({"add_weights": {"a": -1}}, minlex.InputError, "leaves the range"),
    ({"values": {"a": "b"}}, minlex.UnsupportedError, "values=True"),
    ({"add": itertools.repeat("a")}, minlex.LimitError, "10000 words")])
def test_a_bad_batch_changes_nothing(store, arguments, error, message):
    store.create("d", weights=True)
    with pytest.raises(error, match=message):
        store.write("d", **arguments)
    assert (store.revision, list(store["d"])) == (1, [])


def test_threads_lose_no_count(store):
    store.create("d", weights=True)
    with ThreadPoolExecutor(8) as threads:
        results = threads.map(lambda _: store.write("d", add_weights={"n": 1}), range(400))
        assert sorted(result.revision for result in results) == list(range(2, 402))
    assert store["d"].weight("n") == 400


def test_a_folder_has_one_owner(store, tmp_path):
    store.create("d")
    with pytest.raises(OSError, match="has this folder open"):
        minlex.Store(tmp_path / "data")
    if (child := os.fork()) == 0:
        try:
            store.write("d", add=["child"])
        except minlex.InputError:
            store.close()
            os._exit(0)
        os._exit(1)
    assert os.waitpid(child, 0)[1] == 0
    with pytest.raises(OSError, match="has this folder open"):
        minlex.Store(tmp_path / "data")
    store.close()
    with pytest.raises(minlex.InputError, match="closed"):
        store["d"]
    assert list(minlex.Store(tmp_path / "data")["d"]) == []


def test_a_torn_log_is_a_warning_and_damage_an_error(store, tmp_path):
    store.create("d")
    store.close()
    log = max((tmp_path / "data").glob("log-*"))
    log.write_bytes(log.read_bytes() + b"torn")
    with pytest.warns(UserWarning, match="unfinished write"):
        minlex.Store(tmp_path / "data").close()
    (tmp_path / "data/snapshot").write_bytes(b"other")
    with pytest.raises(minlex.FormatError, match="snapshot.*backup"):
        minlex.Store(tmp_path / "data")


def test_the_example_in_the_docs(tmp_path, monkeypatch):
    page = Path(__file__).resolve().parents[2] / "docs/live.md"
    monkeypatch.chdir(tmp_path)
    [example] = re.findall("```python\n(.*?)```", page.read_text(), re.S)
    assert "assert" in example
    exec(example, {})
