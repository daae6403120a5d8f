"""Dictionaries from patterns, automata and grammars; set operations; grep."""

import itertools
import json
import random
import re

import pytest


def compiled(minlex, *arguments, output="d.dawg"):
    minlex.run("compile", *arguments, "-o", output)
    minlex.run("verify", output)
    return minlex.read(output)


@pytest.mark.parametrize("options", [[], ["--ids"], ["--raw"]])
def test_a_finite_language_gives_the_bytes_of_its_list(minlex, options):
    expected = minlex.compile("žena\nženy\nmuž\n", *options)
    minlex.write("g.txt", "S -> žen E | muž\r\nE -> a | y\r\n".encode("utf-16"))
    minlex.run("fa", "from-regex", "žen[ay]|muž", "-o", "bytes.att")
    minlex.run("fa", "from-regex", "žen[ay]|muž", "-o", "points.att", "--characters")
    for sources in [["--regex", "žen[ay]|muž"], ["--regex", "žen(a|y)", "--regex", "^muž$"],
                    [minlex.write("some.txt", "muž\nžena\n"), "--regex", "žen[ay]"],
                    ["--regex", "žen(a + y) + muž + ∅", "--textbook"], ["--grammar", "g.txt"],
                    ["--automaton", "bytes.att"], ["--automaton", "points.att", "--characters"]]:
        assert compiled(minlex, *sources, *options) == expected, sources


def test_described_words_are_normalized_as_listed_ones_are(minlex):
    expected = minlex.compile("žena\nčena\n")
    for pattern in ["z\u030cena|čena", "[cz]\\x{30C}ena"]:
        assert compiled(minlex, "--regex", pattern) == expected


def test_a_huge_language_is_not_listed(minlex):
    compiled(minlex, "--regex", "[0-9]{18}", "--ids")
    assert minlex.lines("prefix", "d.dawg", "", "--count") == [str(10**18)]
    assert minlex.lines("id", "d.dawg", "000000000123456789") == ["123456789"]
    compiled(minlex, "--regex", "[0-9]{30}")
    facts = json.loads(minlex.run("info", "--json", "d.dawg").stdout)
    assert (facts["words"], facts["finite"], facts["states"]) == (None, True, 31)
    assert "--limit" in minlex.error("grep", "d.dawg", ".*")


def test_an_infinite_language(minlex):
    done = minlex.run("compile", "-", "--regex", "(ha)+", "-o", "d.dawg", stdin="word\n")
    assert b"infinitely many words" in done.stderr
    assert minlex.lines("contains", "d.dawg", "haha", "hah", "word", status=1) == ["haha", "word"]
    assert minlex.lines("prefixes-of", "d.dawg", "hahah") == ["ha", "haha"]
    assert minlex.lines("list", "d.dawg", "--limit", "2") == ["ha", "haha"]
    assert minlex.lines("prefix", "d.dawg", "w") == ["word"]
    assert minlex.lines("grep", "d.dawg", ".*o.*") == ["word"]
    assert minlex.lines("list", "d.dawg", "--from", "i") == ["word"]
    for command in [["list"], ["prefix", "h"], ["prefix", "h", "--count"], ["grep", "h.*"]]:
        assert "--limit" in minlex.error(command[0], "d.dawg", *command[1:])
    assert "cannot have ids" in minlex.error("compile", "--regex", "a*", "--ids", "-o", "d.dawg")
    assert "finite\tfalse" in minlex.lines("info", "d.dawg")
    done = minlex.run("update", "d.dawg", "--add", minlex.write("add.txt", "ha\nnew\n"),
                      "--remove", minlex.write("remove.txt", "haha\nword\nother\n"))
    assert b"(1 added, 2 removed)" in done.stderr
    assert minlex.read("d.dawg") == compiled(minlex, "--regex", "new|ha|(ha){3,}")


def test_refusals_leave_the_old_file(minlex):
    before = minlex.compile("old\n")
    minlex.write("high.att", "0 1 382\n1\n")
    minlex.write("half.att", "0 1 197\n1\n")
    for arguments, said in [
            ([], "nothing to compile"), (["--regex", "a(b"], "column 2"),
            (["--regex", "[ab]*a[ab]{30}", "--max-states", "1000"], "--max-states"),
            (["--regex", ".*a.{30}", "--max-memory", "1M"], "--max-memory"),
            (["--regex", "a", "--max-memory", "lots"], "not a size"),
            (["--regex", "\\C"], "--raw"), (["--automaton", "half.att"], "half.att: its word"),
            (["--automaton", "high.att"], "high.att: the label 382"),
            (["--automaton", "list.txt"], "list.txt:1: "),
            (["--grammar", "list.txt"], "list.txt:1: "),
            (["--grammar", "d.dawg"], "would replace")]:
        assert said in minlex.error("compile", *arguments, "-o", "d.dawg")
    assert minlex.read("d.dawg") == before


@pytest.mark.parametrize("seed", range(4))
def test_set_operations_give_the_bytes_of_the_set(minlex, seed):
    generator = random.Random(seed)
    universe = ["".join(word) for word in itertools.product(["a", "ž", "b", ""], repeat=4)]
    sets = [set(generator.sample(universe, size)) - {""} for size in [150, 100, 30 * seed]]
    names = [f"{index}.dawg" for index in range(3)]
    for name, words in zip(names, sets):
        minlex.compile("\n".join(words), output=name)
    for command, combine in [("union", set.union), ("intersect", set.intersection),
                             ("subtract", set.difference)]:
        minlex.run(command, *names, "-o", "out.dawg")
        assert minlex.read("out.dawg") == minlex.compile("\n".join(combine(*sets)))


def test_set_operations_keep_ids_and_take_infinite_sets(minlex):
    minlex.compile("ab\nabab\nba\n", "--ids", output="list.dawg")
    compiled(minlex, "--regex", "(ab)+", output="loop.dawg")
    assert "--no-ids" in minlex.error("union", "list.dawg", "loop.dawg", "-o", "out.dawg")
    minlex.run("union", "list.dawg", "loop.dawg", "-o", "out.dawg", "--no-ids")
    assert minlex.read("out.dawg") == compiled(minlex, "--regex", "ba|ab(ab)*")
    minlex.run("intersect", "list.dawg", "loop.dawg", "-o", "list.dawg")
    assert minlex.read("list.dawg") == minlex.compile("ab\nabab\n", "--ids")
    assert "two dictionaries" in minlex.error("subtract", "list.dawg", "-o", "out.dawg")


def test_grep(minlex):
    words = sorted(["žena", "Žena", "ženy", "muž", "a" * 31, "xa" + "ž" * 30, "a" * 30],
                   key=str.encode)
    minlex.compile("\n".join(words))
    for pattern in ["žen.", "(?i)ŽENA", "...", ".*a.{30}", "[^a-z].*"]:
        expected = [word for word in words if re.fullmatch(pattern, word)]
        assert minlex.lines("grep", "d.dawg", pattern) == expected
    assert minlex.lines("grep", "d.dawg", "z\u030cen(a+y)", "--textbook", "--limit=1") == ["žena"]
    assert minlex.lines("grep", "d.dawg", "žen", status=1) == []
    assert minlex.lines("grep", "d.dawg", "(.*a){1000}", status=1) == []
    assert "column 6" in minlex.error("grep", "d.dawg", "(.*a){2000}")
    assert "--max-work" in minlex.error("grep", "d.dawg", ".*x", "--max-work", "10")


@pytest.mark.parametrize("pattern", [[], ["--regex", "x+"]])
def test_subtracting_many_small_inputs_and_a_large_one(minlex, pattern):
    generator = random.Random(4)
    known = [str(number) for number in range(3000)]
    whole, *takers = (generator.sample(known, size) for size in [2000, 0, 900] + [15] * 20)
    minlex.compile("\n".join(whole), *pattern, output="whole")
    for number, words in enumerate(takers):
        minlex.compile("\n".join(words), output=str(number))
    minlex.run("subtract", "whole", *map(str, range(len(takers))), "-o", "rest")
    rest = set(whole).difference(*takers)
    assert minlex.read("rest") == minlex.compile("\n".join(rest), *pattern)
