"""`compile --analyses`, `analyze` and `forms`: tables against Python's sets, and Hunspell files."""

import gzip
import json
import random
import re

import pytest

LETTERS = "abcžé本"
TAGS = ["", "n", "n:pl", "v,past;3", '"q" x', "ž"]
AFF = """SET UTF-8
COMPOUNDFLAG C
FORBIDDENWORD !
NEEDAFFIX N
PFX U Y 1
PFX U 0 un . dp:un
SFX S Y 2
SFX S 0 s [^y] is:plural
SFX S y ies y is:plural
SFX D Y 1
SFX D 0 ed .
"""
DIC = """10
lock/UD po:verb
lock/S po:noun
city/S po:noun
mouse po:noun al:mice
mice st:mouse is:plural
foot/C po:noun
ball/CS po:noun
ballfoot/!
scissor/NS
Paris po:name
"""
LOCK = ["lock\tpo:noun", "lock\tpo:verb", "locked\tpo:verb fl:D", "locks\tpo:noun is:plural",
        "unlock\tdp:un po:verb", "unlocked\tdp:un po:verb fl:D"]


@pytest.fixture(params=["fast", "compact"])
def layout(request):
    return request.param


def random_rows(seed, lemmas=12):
    """Forms change their lemma's end, its start, or all of it."""
    pick = random.Random(seed)

    def text(least, most):
        return "".join(pick.choices(LETTERS, k=pick.randint(least, most)))

    rows = set()
    for lemma in [text(1, 7) for _ in range(lemmas)]:
        for _ in range(pick.randint(1, 8)):
            form = pick.choice([lemma, lemma + text(1, 3), lemma[:-2] + text(1, 3), "ne" + lemma,
                                text(1, 2) + lemma[1:], text(1, 5)])
            rows.add((form, lemma, pick.choice(TAGS)))
    return sorted(rows)


def as_lines(rows):
    return ["\t".join(row) for row in rows]


def compile_rows(minlex, rows, *options, **output):
    return minlex.compile("\n".join(as_lines(rows)) + "\n", "--analyses", *options, **output)


def compile_hunspell(minlex, *options, aff=AFF, dic=DIC):
    minlex.write("h.aff", aff)
    minlex.run("compile", minlex.write("h.dic", dic), "-o", "d.dawg", *options)


def assert_readings(minlex, rows, path="d.dawg", others=(), lemmas=None):
    """`others` are words that must have no reading."""
    words = sorted({form for form, _, _ in rows} | set(others))
    assert minlex.lines("analyze", path, stdin="\n".join(words),
                        status=1 if others else 0) == as_lines(rows)
    for lemma in lemmas or {lemma for _, lemma, _ in rows}:
        forms = [(form, tags) for form, its_lemma, tags in rows if its_lemma == lemma]
        assert minlex.lines("forms", path, lemma, status=0 if forms else 1) == as_lines(forms)


@pytest.mark.parametrize("seed", range(3))
def test_a_table_gives_its_rows_back(minlex, layout, seed):
    rows = random_rows(seed)
    compile_rows(minlex, rows, "--layout", layout)
    forms = {form for form, _, _ in rows}
    near = {word for form in forms for word in (form[:-1], form + "a") if word} - forms
    assert_readings(minlex, rows, others=near)
    assert minlex.lines("forms", "d.dawg", "q", status=1) == []


def test_rare_prefixes_in_a_large_table(minlex, layout):
    rows = random_rows(3, lemmas=2000)
    compile_rows(minlex, rows, "--layout", layout)
    assert_readings(minlex, rows, lemmas=[lemma for _, lemma, _ in rows[::400]])


def test_long_edits_and_many_tags(minlex, layout):
    long = [("a" * 300 + "ž" * size, "b" * size + "a" * 300, "x") for size in (1, 127, 128, 900)]
    rows = sorted([*long, *(("c", "d", f"t{number}") for number in range(20_000, 21_000))])
    compile_rows(minlex, rows, "--layout", layout)
    assert_readings(minlex, rows)
    assert minlex.lines("forms", "d.dawg", "d", "--limit", "2") == ["c\tt20000", "c\tt20001"]


@pytest.mark.parametrize("options", [[], ["--ids"], ["--fuzzy-index", "--miss-filter"]])
def test_other_queries_see_only_the_forms(minlex, layout, options):
    rows = random_rows(4, lemmas=40)
    forms = sorted({form for form, _, _ in rows})
    compile_rows(minlex, rows, "--layout", layout, *options)
    minlex.compile("\n".join(forms), *options, output="plain.dawg")
    minlex.run("verify", "d.dawg")
    assert minlex.lines("list", "d.dawg") == forms == minlex.lines("grep", "d.dawg", ".*")
    info = json.loads(minlex.run("info", "d.dawg", "--json").stdout)
    assert (info["words"], info["analyses"], info["layout"]) == (len(forms), True, layout)
    probes = [forms[0] + chr(byte) for byte in range(1, 32)]
    assert minlex.lines("contains", "d.dawg", *probes, forms[0], status=1) == forms[:1]
    for command, *rest in [["prefix", "a"], ["prefix", "a", "--count"], ["prefix", "A", "-i"],
                           ["fuzzy", forms[0], "--distance", "3"], ["complete", "ne"],
                           ["prefixes-of", forms[0] + "\t\x01"], ["list", "--from", forms[5]],
                           ["suffixes-of", "q" + forms[9]], ["suggest", forms[9]], ["scan"]]:
        assert minlex.lines(command, "d.dawg", *rest, stdin=" ".join(forms)) == minlex.lines(
            command, "plain.dawg", *rest, stdin=" ".join(forms)), command
    assert minlex.lines("diff", "d.dawg", "plain.dawg") == []
    if "--ids" in options:
        ids = [str(number) for number in range(len(forms))]
        assert minlex.lines("id", "d.dawg", *forms) == ids
        assert minlex.lines("word", "d.dawg", *ids) == forms


def test_the_automaton_that_is_drawn_has_only_the_forms(minlex, layout):
    compile_rows(minlex, [("cat", "cat", "sg"), ("cats", "cat", "pl")], "--layout", layout)
    minlex.compile("cat\ncats\n", output="plain.dawg")
    drawn, plain = (sorted(re.findall(r"->.*(\[.*)", minlex.run("dot", path).stdout.decode()))
                    for path in ("d.dawg", "plain.dawg"))
    assert drawn == plain and len(plain) >= 4


def test_weights_and_patterns_beside_a_table(minlex, layout):
    rows = [("cat", "cat", "sg"), ("cats", "cat", "pl")]
    compile_rows(minlex, rows, "--layout", layout, "--regex", "ca(b|tsup)",
                 "--frequencies", minlex.write("counts", "cats\t7\ncab\t2\ncat\t1\n"))
    assert minlex.lines("complete", "d.dawg", "c") == ["cats\t7", "cab\t2", "cat\t1", "catsup\t0"]
    assert_readings(minlex, rows, others=["cab", "catsup"])


def test_convert_gives_the_bytes_of_compile(minlex):
    rows = random_rows(5)
    compiled = {name: compile_rows(minlex, rows, "--layout", name, output=name)
                for name in ("fast", "compact")}
    for source, target in [("fast", "compact"), ("compact", "fast"), ("compact", "compact")]:
        minlex.run("convert", source, "--layout", target, "-o", "d.dawg")
        assert_readings(minlex, rows)
        assert minlex.read("d.dawg") == compiled[target]


def test_update_keeps_the_readings_of_what_stays(minlex, layout):
    rows = random_rows(6)
    compile_rows(minlex, rows, "--layout", layout)
    forms = sorted({form for form, _, _ in rows})
    removed, added = forms[::3], ["q", forms[1] + "q"]
    minlex.run("update", "d.dawg", "--add", minlex.write("add", "\n".join(added)),
               "--remove", minlex.write("remove", "\n".join(removed)))
    minlex.run("verify", "d.dawg")
    assert minlex.lines("list", "d.dawg") == sorted({*forms, *added} - {*removed})
    assert_readings(minlex, [row for row in rows if row[0] not in removed], others=removed + added,
                    lemmas={lemma for _, lemma, _ in rows})


@pytest.mark.parametrize("command, operation", [
    ("union", set.union), ("intersect", set.intersection), ("subtract", set.difference)])
def test_set_operations_with_a_plain_list(minlex, layout, command, operation):
    rows = random_rows(7, lemmas=6)
    forms, plain = {form for form, _, _ in rows}, {"q", *(form for form, _, _ in rows[::3])}
    compile_rows(minlex, rows, "--layout", layout, output="table")
    minlex.compile("\n".join(plain), output="plain")
    minlex.run(command, "table", "plain", "-o", "d.dawg")
    words = operation(forms, plain)
    assert minlex.lines("list", "d.dawg") == sorted(words)
    assert_readings(minlex, [row for row in rows if row[0] in words], others={"q", *forms - words})


def test_two_tables_are_compiled_together_but_not_united(minlex):
    rows = random_rows(8)
    whole = compile_rows(minlex, rows)
    for name, part in [("a", rows[::2]), ("b", rows[1::2])]:
        minlex.run("compile", minlex.write(f"{name}.tsv", "\n".join(as_lines(part))), "--analyses",
                   "-o", name)
    assert "a and b have different analyses" in minlex.error("union", "a", "b", "-o", "d.dawg")
    minlex.run("compile", "b.tsv", "a.tsv", "--analyses", "-o", "both")
    assert minlex.read("both") == whole == minlex.read("d.dawg")


def test_a_table_unites_with_itself_in_the_other_layout(minlex):
    rows = random_rows(9, lemmas=4)
    for name in ("fast", "compact"):
        compile_rows(minlex, rows, "--layout", name, output=name)
    minlex.run("union", "fast", "compact", "-o", "d.dawg")
    assert_readings(minlex, rows)


def test_the_same_rows_give_the_same_bytes(minlex, layout):
    table = "ženy\tžena\tpl\nžena\tžena\tsg\nženy\tžena\tgen\n"
    expected = minlex.compile(table, "--analyses", "--layout", layout)
    for content in ["\ufeff" + table.replace("\n", "\r\n"), table.encode("utf-16"), table.strip(),
                    gzip.compress(table.encode()), table.replace("ž", "z\u030c"), table * 2,
                    "\n\n".join(reversed(table.split("\n"))), table.replace("\t", " \t "),
                    table.replace("\t", ","), table.replace("\t", ";"),
                    "\ufeffForm\tLemma\tTags\n" + table,
                    'lemma,pos,form\nžena,"pl",ženy\nžena,sg,žena\nžena,gen,ženy\n']:
        assert minlex.compile(content, "--analyses", "--layout", layout) == expected, content
    assert minlex.compile(("# a, b\n" + table).encode("cp1250"), "--analyses", "--layout", layout,
                          "--encoding", "windows-1250", "--comments", "#") == expected


def test_an_empty_table(minlex, layout):
    minlex.compile("", "--analyses", "--layout", layout)
    minlex.run("verify", "d.dawg")
    assert_readings(minlex, [], others=["a"], lemmas=["a"])


@pytest.mark.parametrize("row, fault", [
    (b"alone", "is not a form, a lemma and tags"), (b"a\t\tn", "is not a form, a lemma and tags"),
    (b"\tb\tn", "is not a form, a lemma and tags"), (b"a\tb\tc\td", "more columns"),
    (b"a\xff\tb\tn", "not valid UTF-8"), (b"a\tb\x01\tn", "control character"),
    (b"a\t" + b"b" * 4097, "4096 bytes")], ids=range(7))
def test_a_bad_row_is_named(minlex, row, fault):
    minlex.write("t.tsv", b"cats\tcat\tpl\n\n" + row + b"\ndogs\tdog\tpl\n")
    message = minlex.error("compile", "t.tsv", "--analyses", "-o", "d.dawg")
    assert message.startswith("minlex: t.tsv:3: ") and fault in message
    assert not (minlex.folder / "d.dawg").exists()


@pytest.mark.parametrize("option", ["--weights", "--values", "--raw"])
def test_options_that_do_not_fit_a_table(minlex, option):
    message = minlex.error("compile", "-", "--analyses", option, "-o", "d.dawg", stdin="a\tb\tc\n")
    assert option in message and "--analyses" in message


def test_case_in_a_table(minlex, layout):
    compile_rows(minlex, [("Bill", "Bill", "name"), ("bill", "bill", "n"), ("cats", "cat", "pl"),
                          ("iPods", "iPod", "pl"), ("Paris", "Paris", "name")], "--layout", layout)
    assert minlex.lines("analyze", "d.dawg", "Bill", "bill", "Cats", "CATS", "IPODS", "paris",
                        status=1) == ["Bill\tBill\tname", "bill\tbill\tn", "Cats\tcat\tpl",
                                      "CATS\tcat\tpl", "IPODS\tiPod\tpl"]


def test_queries_are_normalized(minlex):
    compile_rows(minlex, [("ženy", "žena", "pl")])
    assert minlex.lines("analyze", "d.dawg", "z\u030ceny")[0].endswith("eny\tžena\tpl")
    assert minlex.lines("forms", "d.dawg", "z\u030cena") == ["ženy\tpl"]


def test_hunspell_fields(minlex, layout):
    compile_hunspell(minlex, "--analyses", "--layout", layout)
    minlex.run("verify", "d.dawg")
    assert minlex.lines("analyze", "d.dawg", "lock", "unlocked", "Cities", "mice", "PARIS") == [
        "lock\tlock\tpo:noun", "lock\tlock\tpo:verb", "unlocked\tlock\tdp:un po:verb fl:D",
        "Cities\tcity\tpo:noun is:plural", "mice\tmouse\tis:plural", "PARIS\tParis\tpo:name"]
    assert minlex.lines("analyze", "d.dawg", "unlocks", "citys", "paris", "scissor", "ballfoot",
                        status=1) == []
    assert minlex.lines("forms", "d.dawg", "lock") == LOCK
    assert minlex.lines("forms", "d.dawg", "mouse") == ["mice\tis:plural", "mouse\tpo:noun"]
    assert minlex.lines("forms", "d.dawg", "scissor") == ["scissors\tis:plural"]
    for lemma in ("mice", "ballfoot"):
        assert minlex.lines("forms", "d.dawg", lemma, status=1) == []


def test_a_compound_is_read_by_its_parts(minlex):
    compile_hunspell(minlex, "--analyses")
    assert minlex.lines("analyze", "d.dawg", "footballs") == [
        "footballs\tfootball\tpa:foot st:foot po:noun pa:balls po:noun is:plural"]


def test_aliases_of_fields(minlex):
    compile_hunspell(minlex, "--analyses", dic="2\ncat/1\t1\nmice\t3\n", aff=(
        "AF 1\nAF S\nAM 3\nAM po:noun\nAM is:plural\nAM st:mouse po:noun is:plural\n"
        "SFX S Y 1\nSFX S 0 s . 2\n"))
    assert_readings(minlex, [("cat", "cat", "po:noun"), ("cats", "cat", "po:noun is:plural"),
                             ("mice", "mouse", "po:noun is:plural")])


def test_random_stems_and_affixes(minlex, layout):
    pick = random.Random(10)
    stems = {"".join(pick.choices("acož", k=pick.randint(2, 5))): pick.sample("UDS", 2)
             for _ in range(15)}
    rows = [(prefix + stem + suffix, stem, f"{before}po:x{after}")
            for stem, flags in stems.items()
            for first, prefix, before in [("", "", ""), ("U", "un", "dp:un ")]
            for last, suffix, after in [("", "", ""), ("D", "ed", " fl:D"),
                                        ("S", "s", " is:plural")]
            if set(first + last) <= set(flags)]
    compile_hunspell(minlex, "--analyses", "--layout", layout, dic="15\n" + "".join(
        f"{stem}/{''.join(flags)} po:x\n" for stem, flags in stems.items()))
    assert_readings(minlex, sorted(rows))


def test_hunspell_readings_outlast_convert(minlex):
    compile_hunspell(minlex, "--analyses")
    for name in ("compact", "fast"):
        minlex.run("convert", "d.dawg", "--layout", name, "-o", "d.dawg")
        assert minlex.lines("forms", "d.dawg", "lock") == LOCK


def test_hunspell_readings_follow_an_update(minlex, layout):
    compile_hunspell(minlex, "--analyses", "--layout", layout)
    minlex.run("update", "d.dawg", "--add", minlex.write("add", "pony/city\n"),
               "--remove", minlex.write("remove", "locked\n"))
    assert minlex.lines("forms", "d.dawg", "lock") == LOCK[:2] + LOCK[3:]
    assert minlex.lines("analyze", "d.dawg", "locked", status=1) == []
    assert [line.split("\t")[0] for line in minlex.lines("forms", "d.dawg", "pony")] == [
        "ponies", "pony"]
    assert minlex.lines("analyze", "d.dawg", "ponies")[0].startswith("ponies\tpony\t")


def test_hunspell_dictionaries_with_the_same_rules_unite(minlex):
    compile_hunspell(minlex, "--analyses", dic="1\npony/S po:animal\n")
    minlex.write("more", minlex.read("d.dawg"))
    compile_hunspell(minlex, "--analyses")
    minlex.run("union", "d.dawg", "more", "-o", "d.dawg")
    assert minlex.lines("forms", "d.dawg", "lock") == LOCK
    assert minlex.lines("analyze", "d.dawg", "ponies") == ["ponies\tpony\tpo:animal is:plural"]


def test_a_dictionary_without_analyses_says_so(minlex):
    compile_hunspell(minlex)
    minlex.compile("lock\n", output="list.dawg")
    for path in ("d.dawg", "list.dawg"):
        assert "analyses\tfalse" in minlex.lines("info", path)
        for command in ("analyze", "forms"):
            assert minlex.error(command, path, "lock") == (
                f"minlex: {path}: the dictionary has no analyses; compile it with --analyses\n")
