"""`why`, `diff` and `count`, and what --language and --about record."""

import gzip
import json
import random
from collections import Counter

import pytest

AFF = """SET UTF-8
COMPOUNDFLAG C
FORBIDDENWORD !
KEEPCASE K
NEEDAFFIX N
ONLYINCOMPOUND O
NOSUGGEST Q
PFX U Y 1
PFX U 0 un .
SFX S Y 2
SFX S 0 s [^y]
SFX S y ies y
SFX D Y 1
SFX D 0 ed .
"""
DIC = ("10\nlock/UDS\ncity/S\nfoot/C\nball/CS\nballfoot/!\n"
       "Paris\nkg/K\nscissor/NS\ntele/OC\ndamn/Q\n")
CITIES = '"cities" is the stem "city" with the suffix "ies" in place of "y" (flag S)'
RIGHT = {
    "lock": ['"lock" is the stem "lock"'],
    "unlocked": ['"unlocked" is the stem "lock" with the suffix "ed" (flag D) '
                 'and the prefix "un" (flag U)'],
    "Cities": ['case rule: "Cities" may stand for "cities"', CITIES],
    "footballs": ['"footballs" is a compound of "foot" + "balls"',
                  'the part "foot" is the stem "foot"',
                  'the part "balls" is the stem "ball" with the suffix "s" (flag S)'],
    "damn": ['"damn" is the stem "damn"', "it is never suggested"],
    "12": ["numbers and dots are always accepted"],
    "minlex": ['"minlex" is in the personal list'],
    "docked": ['"docked" is the stem "dock" with the suffix "ed" (flag D)',
               "that stem is in the personal list, with a model"]}
WRONG = {
    "citys": ['"citys" is not in the dictionary, and is no compound that the rules allow'],
    "uncity": ['"uncity" would be the stem "city" with the prefix "un" (flag U), '
               "but the stem lacks the flag U"],
    "paris": ['case rule: the dictionary has "Paris", whose capital is required'],
    "KG": ['case rule: "kg" has KEEPCASE, so it may not be written "KG"'],
    "scissor": ['"scissor" would be the stem "scissor", but NEEDAFFIX asks for a further affix'],
    "tele": ['"tele" would be the stem "tele", '
             "but ONLYINCOMPOUND allows that only inside a compound"],
    "ballfoot": ['"ballfoot" is forbidden by the dictionary',
                 '"ballfoot" would be the stem "ballfoot", but the stem has FORBIDDENWORD'],
    "Locks": ['"locks" is forbidden by the personal list']}
ABOUT = {"licence": "MIT", "note": 'a="b" \\n {0} %s ž😀 </script>', '"key"': "", "version": "1.10"}
RECORD = ["--language", "pt-BR", *(f"--about={key}={value}" for key, value in ABOUT.items())]


def compile_hunspell(minlex, *options, aff=AFF, dic=DIC, output="d.dawg"):
    minlex.write("h.aff", aff)
    minlex.run("compile", minlex.write("h.dic", dic), "-o", output, *options)


def random_words(pick, count):
    return ["".join(pick.choices("abžé", k=pick.randint(1, 5))) for _ in range(count)]


def recorded(minlex, path="d.dawg"):
    info = json.loads(minlex.run("info", path, "--json").stdout)
    return info["language"], info["about"]


@pytest.mark.parametrize("options", [[], ["--analyses", "--layout=compact"]])
def test_why(minlex, options):
    compile_hunspell(minlex, *options)
    minlex.write("own", "minlex\ndock/lock\n*locks\n")
    for status, verdict, cases in [(0, "right", RIGHT), (1, "wrong", WRONG)]:
        for word, reasons in cases.items():
            assert minlex.lines("why", "d.dawg", word, "-p", "own", status=status) == [
                f"{word}\t{verdict}", *reasons]


def test_why_agrees_with_check_and_always_has_a_reason(minlex):
    compile_hunspell(minlex)
    pick = random.Random(1)
    parts = ["foot", "ball", "balls", "tele", "kg", "Paris", "un", "lock", "-", "-", ".", "1"]
    words = {pick.choice([str, str.upper, str.capitalize])("".join(
        pick.choices(parts, k=pick.randint(1, 3)))) for _ in range(120)}
    wrong = minlex.lines("check", "d.dawg", "--words", stdin="\n".join(words), status=1)
    for word in sorted(words):
        assert minlex.lines("why", "d.dawg", "--", word, status=int(word in wrong))[1:], word


def test_why_in_a_plain_list(minlex):
    minlex.compile("cat\n")
    assert minlex.lines("why", "d.dawg", "CAT") == [
        "CAT\tright", 'case rule: "CAT" may stand for "cat"', '"cat" is listed in the dictionary']
    assert minlex.lines("why", "d.dawg", "dog", status=1) == [
        "dog\twrong", '"dog" is not in the dictionary']
    assert len(minlex.lines("why", "d.dawg", b"a\n\xff", status=1)) == 2


def test_why_after_an_update(minlex):
    compile_hunspell(minlex)
    minlex.run("update", "d.dawg", "--remove", minlex.write("remove", "cities\n"),
               "--add", minlex.write("add", "dock/lock\n"))
    assert minlex.lines("why", "d.dawg", "cities", status=1)[-1] == (
        CITIES.replace(" is ", " would be ") + ", but it was removed from the dictionary")
    assert minlex.lines("why", "d.dawg", "docks")[1:] == [
        '"docks" is the stem "dock" with the suffix "s" (flag S)']


@pytest.mark.parametrize("seed", range(6))
def test_diff_of_words(minlex, seed):
    pick = random.Random(seed)
    old, new = set(random_words(pick, 100 * seed)), set(random_words(pick, 300))
    minlex.compile("\n".join(old), "--layout", pick.choice(["fast", "compact"]), output="old")
    minlex.compile("\n".join(new), "--layout", pick.choice(["fast", "compact"]), output="new")
    expected = [("+" if word in new else "-") + word for word in sorted(old ^ new)]
    assert minlex.lines("diff", "old", "new", status=1) == expected
    for limit in (0, 3):
        assert minlex.lines("diff", "old", "new", f"--limit={limit}", status=1) == expected[:limit]
    assert minlex.lines("diff", "new", "-", stdin=minlex.read("new")) == []


@pytest.mark.parametrize("shared", ["[a-z]{12}", "(ab)+"])
def test_diff_does_not_list_what_is_shared(minlex, shared):
    minlex.compile("mmm\n", "--regex", shared, output="old")
    minlex.compile("zzzzzzzzzzzzz\n", "--regex", shared, "--layout=compact", output="new")
    assert minlex.lines("diff", "old", "new", status=1) == ["-mmm", "+zzzzzzzzzzzzz"]


def test_diff_refusals(minlex):
    minlex.compile("a\n", output="old")
    minlex.compile("", "--regex", "a+", output="new")
    assert "new has infinitely many words that old lacks" in minlex.error("diff", "old", "new")
    assert "absent" in minlex.error("diff", "old", "absent")
    assert "standard input" in minlex.error("diff", "-", "-", stdin=minlex.read("old"))


@pytest.mark.parametrize("before, after, expected", [
    ("SET UTF-8", "# A comment\nSET  UTF-8", []),
    ("SET UTF-8", "SET UTF-8\nREP 1\nREP f ph", ["rule +REP f ph"]),
    ("0 ed .", "0 t .", ["-locked", "+lockt", "-unlocked", "+unlockt", "rule -SFX D 0 ed .",
                         "rule +SFX D 0 t ."]),
    ("city/S", "city", ["-cities"]), ("kg/K", "kg", ["rule -KEEPCASE kg"]),
    ("Paris", "Paris/Q", ["rule +NOSUGGEST Paris"]),
    ("tele/OC", "tele/O", ["rule -some compounds, or some ways to split them"])])
def test_diff_of_rules(minlex, before, after, expected):
    compile_hunspell(minlex, output="old")
    compile_hunspell(minlex, "--layout=compact", aff=AFF.replace(before, after),
                     dic=DIC.replace(before, after), output="new")
    assert minlex.lines("diff", "old", "new", status=1 if expected else 0) == expected


def test_diff_finds_no_other_rules_in_the_same_files_with_analyses(minlex):
    aff = AFF.replace("0 ed .", "0 ed . is:past")
    compile_hunspell(minlex, aff=aff, output="old")
    compile_hunspell(minlex, "--analyses", aff=aff, output="new")
    assert minlex.lines("diff", "old", "new") == []


def test_diff_says_what_it_did_not_compare(minlex):
    minlex.compile("a\t1\n", "--weights", output="old")
    minlex.compile("a\t2\n", "--weights", output="new")
    done = minlex.run("diff", "old", "new")
    assert done.stdout == b"" and b"not compared" in done.stderr


def test_count(minlex):
    pick = random.Random(2)
    words = random_words(pick, 60_000) + ["It's", "Ab"]
    text = "".join(word + pick.choice([" ", ", ", ".\n", "\r\n", " (12) ", "\t"]) for word in words)
    rows = sorted(Counter(words).items(), key=lambda row: (-row[1], row[0]))
    expected = [f"{word}\t{count}" for word, count in rows]
    for content in [text, "\ufeff" + text, text.encode("utf-16"), gzip.compress(text.encode()),
                    text.replace("ž", "z\u030c"), " ".join(words)]:
        assert minlex.lines("count", stdin=content) == expected
    assert minlex.lines("count", "--encoding=cp1250", stdin=text.encode("cp1250")) == expected
    assert minlex.lines("count", minlex.write("text", text), "-", stdin=text) == [
        f"{word}\t{2 * count}" for word, count in rows]


def test_count_of_nothing(minlex):
    assert minlex.lines("count", stdin="12, ... http://example.org/a\n", status=1) == []
    assert "absent" in minlex.error("count", "absent")
    message = minlex.error("count", minlex.write("text", b"one\nt\xffo\n"))
    assert "text:2: " in message and "--encoding" in message


@pytest.mark.parametrize("commonest", ["cat", "word", "count", "nan"])
def test_counts_are_frequencies(minlex, commonest):
    table = minlex.run("count", stdin=f"{commonest} " * 3 + "dog, dog; other").stdout
    words = f"{commonest}\ndog\nemu\n"
    compiled = minlex.compile(words, "--frequencies", minlex.write("counts", table))
    assert minlex.lines("complete", "d.dawg", "") == [f"{commonest}\t3", "dog\t2", "emu\t0"]
    minlex.compile(words)
    minlex.run("update", "d.dawg", "--frequencies", "-", stdin=table)
    assert minlex.read("d.dawg") == compiled
    minlex.run("update", "d.dawg", "--frequencies", "counts", "--add", "-", stdin="other\n")
    assert minlex.lines("complete", "d.dawg", "") == [
        f"{commonest}\t6", "dog\t4", "other\t1", "emu\t0"]


def test_frequencies_for_a_hunspell_dictionary(minlex):
    compile_hunspell(minlex)
    minlex.run("update", "d.dawg", "--frequencies", "-",
               stdin=minlex.run("count", stdin="locks locked locks").stdout)
    assert minlex.lines("complete", "d.dawg", "lock") == ["locks\t2", "locked\t1", "lock\t0"]


def test_info_shows_what_was_recorded(minlex):
    minlex.compile("a\n")
    assert recorded(minlex) == (None, {})
    assert minlex.lines("info", "d.dawg")[-1] == "analyses\tfalse"
    compiled = minlex.compile("a\n", *RECORD)
    minlex.run("verify", "d.dawg")
    assert recorded(minlex) == ("pt-BR", ABOUT)
    assert minlex.lines("info", "d.dawg")[-5:] == [
        "language\tpt-BR", *(f"about\t{key}={ABOUT[key]}" for key in sorted(ABOUT))]
    assert minlex.compile("a\n", *reversed(RECORD[2:]), *RECORD[:3]) == compiled


@pytest.mark.parametrize("command", [
    ["update", "--add", "-"], ["convert", "--layout=compact"], ["convert", "--miss-filter"],
    ["union", "plain"], ["intersect", "plain"], ["subtract", "plain"]])
def test_the_record_is_kept(minlex, command):
    minlex.compile("a\nb\n", *RECORD)
    minlex.compile("b\nc\n", output="plain")
    minlex.run(command[0], "d.dawg", *command[1:], "-o", "new", stdin="c\n")
    assert recorded(minlex, "new") == ("pt-BR", ABOUT)


def test_a_union_names_both_licences(minlex):
    minlex.compile("a\n", "--language=cs", "--about=licence=MIT", "--about=v=1", output="one")
    minlex.compile("b\n", "--language=sk", "--about=licence=GPL", "--about=v=1", output="two")
    minlex.run("union", "one", "two", "-o", "d.dawg")
    assert recorded(minlex) == ("mul", {"licence": "MIT; GPL", "v": "1"})


@pytest.mark.parametrize("options", [
    ["--language", "pt BR"], ["--language", "en-"], ["--about", "MIT"], ["--about", "=MIT"],
    ["--about", "a=b\nwords\t7"], ["--about", b"a=\xff"], ["--about", b"a\xc5=\xbe"],
    ["--about", "a=1", "--about", "a=2"], ["--about", "a=" + "b" * 70_000]], ids=range(9))
def test_a_bad_record_is_refused(minlex, options):
    assert options[0] in minlex.error("compile", "-", "-o", "d.dawg", *options, stdin="a\n")
    assert not (minlex.folder / "d.dawg").exists()
