"""The Python package's objects: their lives, and their use from threads and processes."""

import gc
import itertools
import multiprocessing
import operator
import os
import pickle
import signal
import subprocess
import sys
import threading
from pathlib import Path

import pytest

import minlex

PACKAGES = Path(minlex.__file__).parents[1]


@pytest.fixture
def path(tmp_path):
    minlex.build(str(number) for number in range(1000)).save(tmp_path / "d")
    return tmp_path / "d"


@pytest.fixture
def endless(tmp_path):
    subprocess.run([PACKAGES.parent / "minlex", "compile", "--regex", "[a-z]{13}|z+", "-o",
                    tmp_path / "e"], check=True, capture_output=True)
    return minlex.Dictionary(tmp_path / "e")


def test_iterators_and_spellers_keep_their_dictionary(path):
    dictionary = minlex.Dictionary(path)
    listings = [iter(dictionary), dictionary.prefix("99"), dictionary.grep("99.?")]
    speller = minlex.Speller(dictionary)
    del dictionary
    gc.collect()
    assert [len(list(listing)) for listing in listings * 2] == [1000, 11, 11, 0, 0, 0]
    assert speller.accepts("999") and str(path) in Path("/proc/self/maps").read_text()
    del listings, speller
    assert str(path) not in Path("/proc/self/maps").read_text()


@pytest.mark.parametrize("start", ["fork", "spawn"])
def test_workers_take_dictionaries(path, start):
    dictionaries = [minlex.Dictionary(path), minlex.build(["7"]), minlex.build(["8"])]
    with multiprocessing.get_context(start).Pool(1) as pool:
        assert pool.starmap(operator.contains, [(d, "7") for d in dictionaries]) == [
            True, True, False]


def test_a_pickle_names_the_file_and_notices_a_change(path, monkeypatch):
    monkeypatch.chdir(path.parent)
    dictionary = minlex.Dictionary(path.name)
    monkeypatch.chdir("/")
    by_name = pickle.dumps(dictionary)
    assert len(by_name) < 400 and len(pickle.loads(by_name)) == 1000
    minlex.build(["other"]).save(path)
    with pytest.raises(OSError, match="has changed"):
        pickle.loads(by_name)
    assert len(pickle.loads(pickle.dumps(dictionary))) == 1000


def test_a_pickled_speller_keeps_its_words():
    speller = minlex.Speller(minlex.build(["old"]), forbidden=["old"])
    speller.add("new")
    copy = pickle.loads(pickle.dumps(speller))
    assert copy.accepts("new") and not copy.accepts("old")


def test_a_batch_lets_other_threads_run(path):
    dictionary, words = minlex.Dictionary(path), ["123"] * 1_000_000
    go, has_run = threading.Event(), []
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)  # Now only giving up the GIL lets the other thread in.
    try:
        other = threading.Thread(target=lambda: has_run.append(go.wait()))
        other.start()
        go.set()
        assert any(all(dictionary.contains_many(words)) and has_run for _ in range(100))
    finally:
        sys.setswitchinterval(interval)
    other.join()


def test_a_signal_stops_an_endless_listing(endless):
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    listing = iter(endless)
    with pytest.raises(KeyboardInterrupt):
        signal.setitimer(signal.ITIMER_REAL, 0.05)
        "" in listing
    signal.signal(signal.SIGALRM, previous)
    assert list(listing) == []


def test_an_infinite_dictionary_has_no_length(endless):
    assert endless and "z" * 99 in endless and endless.info.words is None
    with pytest.raises(OverflowError):
        list(endless)


def test_a_lookup_leaves_nothing_in_the_string():
    word = "".join(["že", "na"])
    size = sys.getsizeof(word)
    assert word in minlex.build([word]) and sys.getsizeof(word) == size


def test_a_subclass_is_a_dictionary(path):
    words = type("Words", (minlex.Dictionary,), {})(path)
    assert "7" in words and "x" not in words


def test_the_grpc_stubs_can_be_imported_beside_it(tmp_path):
    (tmp_path / "minlex/v1").mkdir(parents=True)
    (tmp_path / "minlex/v1/lookup_pb2.py").touch()
    subprocess.run([sys.executable, "-B", "-c", "import minlex.v1.lookup_pb2; minlex.build([])"],
                   cwd=tmp_path, env=os.environ | {"PYTHONPATH": str(PACKAGES)}, check=True)


class Labelled(minlex.Dictionary):
    pass


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_every_pickle_protocol(path, protocol):
    words = Labelled(path)
    words.label = "digits"
    pickled = pickle.dumps((words, minlex.Speller(words, added=["x"])), protocol)
    copy, speller = pickle.loads(pickled)
    assert (type(copy), copy.label, len(copy)) == (Labelled, "digits", 1000)
    assert speller.accepts("x")
    with pytest.raises(TypeError):
        pickle.dumps(iter(words), protocol)


def test_no_method_runs_before_init():
    class Both(minlex.Dictionary, minlex.Speller):
        pass

    for kind in (minlex.Dictionary, Both):
        for use in (len, repr, iter, minlex.Speller, pickle.dumps, lambda words: "a" in words):
            with pytest.raises(TypeError, match="never initialized"):
                use(kind.__new__(kind))
    with pytest.raises(TypeError, match="never initialized"):
        minlex.Speller.__new__(minlex.Speller).accepts("a")


def test_the_process_ends_cleanly_with_busy_daemon_threads():
    script = """if True:
        import minlex, threading, time
        def ask(words=minlex.build(["a"])):
            while True:
                words.contains_many(["a"] * 1000)
        for _ in range(3):
            threading.Thread(target=ask, daemon=True).start()
        time.sleep(0.2)"""
    subprocess.run([sys.executable, "-c", script], check=True,
                   env=os.environ | {"PYTHONPATH": str(PACKAGES)})


@pytest.mark.parametrize("work", [
    lambda words: words.fuzzy("abcdefghijklm", 7, max_work=1 << 60),
    lambda words: minlex.build(itertools.repeat("", 10**9)),
    lambda words: words.contains_many(itertools.repeat("", 10**9))])
def test_a_signal_stops_long_work(endless, work):
    handler = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_REAL, 0.05)
            work(endless)
    finally:
        signal.signal(signal.SIGALRM, handler)
