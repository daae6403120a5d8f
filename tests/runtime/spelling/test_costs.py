"""Costs that are stored in a dictionary, and costs that are fitted to pairs."""

import itertools
import re

import pytest


def best(minlex, word, *options, dictionary="d.dawg"):
    [line] = minlex.lines("suggest", dictionary, word, "--limit", "1", *options, status=1)
    return line.split()[1]


def test_stored_costs_are_the_defaults_of_their_dictionary(minlex):
    minlex.compile("modem\nmodern\nmorden\n")
    assert best(minlex, "rnodern") == "modern"
    minlex.compile("modem\nmodern\nmorden\n", "--costs", minlex.write("c", "rn m 40 # OCR"),
                   "--frequencies", minlex.write("f", "modem 900000000\nmodern 1\n"))
    assert best(minlex, "rnodern") == "modem"
    assert best(minlex, "rnodern", "--costs", minlex.write("other", "swap 30")) == "modem"
    assert best(minlex, "rnodern", "--costs", minlex.write("other", "rarity 0")) == "modern"
    minlex.run("update", "d.dawg", "--add", minlex.write("more", "lamp\n"))
    minlex.run("convert", "d.dawg", "--layout", "compact", "-o", "e.dawg")
    assert best(minlex, "rnodern", dictionary="e.dawg") == "modem"


def test_bad_costs_are_refused_when_compiling(minlex):
    message = minlex.error("compile", minlex.write("words", "a\n"), "-o", "d.dawg",
                           "--costs", minlex.write("c", "swap 3\nswop 3\n"))
    assert 'c:2: no cost is named "swop"' in message
    assert not (minlex.folder / "d.dawg").exists()


def test_different_costs_are_not_merged(minlex):
    for name in "12":
        minlex.compile("a\n", "--costs", minlex.write("c", f"swap {name}"), output=name)
    assert "different edit costs" in minlex.error("union", "1", "2", "-o", "3")


@pytest.fixture
def scanned(minlex):
    """Words in which a scanner read m as rn. Each has a rival that is one plain edit away."""
    stems = ["".join(letters) for letters in itertools.product("bdfgk", "aeiou", "lpstv")]
    minlex.compile("".join(f"{stem}omik\n{stem}ornsik\n" for stem in stems + ["zez"]))
    return [(f"{stem}ornik", f"{stem}omik") for stem in stems]


def test_fitted_costs_carry_over_to_other_words(minlex, scanned):
    assert best(minlex, "zezornik") == "zezornsik"
    pairs = minlex.write("pairs", "".join(f"{wrong}\t{right}\n" for wrong, right in scanned))
    done = minlex.run("fit-costs", "d.dawg", pairs)
    assert "of the 25 pairs held back: 0 before, 25 with" in done.stderr.decode()
    assert re.findall(r"^(\S+ \S+) \d+$", done.stdout.decode(), re.M) == ["rn m"]
    assert best(minlex, "zezornik", "--costs", minlex.write("c", done.stdout)) == "zezomik"


@pytest.mark.parametrize("line", ["{}->{}\n", "{} -> {}, qqq\r\n", '"{}","{}"\n',
                                  "{};{}\n", "{} {}\n"])
def test_pairs_may_be_written_in_the_usual_ways(minlex, scanned, line):
    def fit(text):
        return minlex.lines("fit-costs", "d.dawg", "-", stdin=text)
    written = "".join(line.format(*pair) for pair in scanned[:9])
    assert (fit("\ufeff# Mine\nwrong,right\n\n" + written)
            == fit("".join("{}\t{}\n".format(*pair) for pair in scanned[:9])) != [])


def test_bad_pairs(minlex, scanned):
    assert "p:2: " in minlex.error("fit-costs", "d.dawg", minlex.write("p", "a\tb\nalone\n"))
    assert "misspelling first" in minlex.error("fit-costs", "d.dawg",
                                               minlex.write("p", "balomik\tbalornik\n"))
