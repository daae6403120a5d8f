"""Dictionaries by name, and their cache."""

import os
import subprocess

import pytest


@pytest.fixture(autouse=True)
def folder(minlex, monkeypatch):
    (minlex.folder / "dics").mkdir()
    monkeypatch.setenv("DICPATH", f"/nowhere::{minlex.folder / 'dics'}")
    monkeypatch.setenv("XDG_CACHE_HOME", str(minlex.folder / "cache"))
    minlex.write("dics/aa_AA.aff", "SET UTF-8\nSFX S Y 1\nSFX S 0 s .\n")
    minlex.write("dics/aa_AA.dic", "1\nlamp/S\n")
    minlex.write("dics/bb.aff", "SET UTF-8\nCOMPOUNDFLAG C\n")
    minlex.write("dics/bb.dic", "2\ntisch/C\nbein/C\n")


def cached(minlex):
    return sorted((minlex.folder / "cache/minlex").glob("*.dawg"))


def wrong(minlex, names, text):
    return minlex.lines("-l", "-d", names, stdin=text)


def test_several_kinds_by_name(minlex):
    minlex.write("dics/medical.dic", "1\nstent/S\n")
    minlex.write("dics/names.txt", "Ada\n")
    minlex.compile("dawg\n", output="dics/own.dawg")
    names = "aa-AA,names,medical,bb,own"
    assert minlex.lines("check", names, stdin="lamps stents tischbein Ada dawg zq", status=1) == [
        "(standard input):1:33\tzq"]
    assert minlex.lines("suggest", names, "lmap", "tishc", "--limit", "1", status=1) == [
        "lmap\tlamp", "tishc\ttisch"]
    assert minlex.lines("why", names, "tischbein")[0] == "tischbein\tright"
    assert wrong(minlex, "dics/bb.dic,dics/own", "bein dawg lamp") == ["lamp"]


def test_a_file_with_a_comma_is_one_dictionary(minlex):
    minlex.compile("dawg\n", output="aa_AA,bb")
    assert wrong(minlex, "aa_AA,bb", "dawg lamp") == ["lamp"]


def test_a_text_does_not_take_a_dictionarys_place(minlex):
    minlex.write("aa_AA", "zqa\n")
    assert minlex.lines("-l", "-d", "aa_AA,bb", minlex.write("bb.txt", "zq tisch\n")) == ["zq"]
    minlex.write("minlex.toml", 'dictionaries = ["aa_AA"]')
    (minlex.folder / "bb").mkdir()
    assert "./bb" in minlex.error("check", "bb")


def test_an_unknown_name(minlex):
    assert "DICPATH" in minlex.error("check", "aa_AA,cc")
    assert "empty" in minlex.error("check", "aa_AA,")
    assert "not a minlex dictionary" in minlex.error("check", minlex.write("README.txt", "text"))


def test_the_name_gives_the_language(minlex):
    minlex.write("dics/tr_TR.aff", "SET UTF-8\n")
    minlex.write("dics/tr_TR.dic", "1\nılık\n")
    minlex.write("own.txt", "ırmak\n")
    assert wrong(minlex, "tr_TR,own", "Ilık İlık Irmak") == ["İlık"]
    assert wrong(minlex, "bb,own", "Irmak") == ["Irmak"]


def test_it_is_compiled_once_and_again_when_it_changes(minlex):
    assert wrong(minlex, "aa_AA", "lamps limps") == ["limps"]
    [first] = cached(minlex)
    before = first.stat()
    assert wrong(minlex, "aa_AA", "lamps") == []
    assert (first.stat().st_ino, first.stat().st_mtime_ns) == (before.st_ino, before.st_mtime_ns)

    for name, old, new, right in [("dic", b"lamp", b"limp", "limps"),
                                  ("aff", b"0 s", b"0 y", "limpy")]:
        path = minlex.folder / f"dics/aa_AA.{name}"
        times = path.stat()
        path.write_bytes(path.read_bytes().replace(old, new))
        os.utime(path, ns=(times.st_atime_ns, times.st_mtime_ns))
        assert wrong(minlex, "aa_AA", f"lamps {right}") == ["lamps"]
    assert len(cached(minlex)) == 1


def test_a_damaged_cache_is_replaced(minlex):
    wrong(minlex, "aa_AA", "")
    [path] = cached(minlex)
    whole = path.read_bytes()
    path.write_bytes(whole[:100])
    assert wrong(minlex, "aa_AA", "lamps zq") == ["zq"]
    assert path.read_bytes() == whole


def test_many_processes_share_a_new_cache(minlex):
    minlex.write("dics/aa_AA.dic", "1\nlamp/S\n" + "".join(f"w{n * n}/S\n" for n in range(20000)))
    text = minlex.write("text", "lamps zq")
    runs = [minlex.start("check", "aa_AA", text, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
            for _ in range(8)]
    assert {run.communicate(timeout=120)[0] for run in runs} == {b"text:1:7\tzq\n"}
    assert len(cached(minlex)) == 1


def test_without_a_cache_it_still_works(minlex):
    minlex.write("cache", "This is a file.")
    assert b"XDG_CACHE_HOME" in minlex.run("check", "aa_AA", stdin="lamps").stderr
