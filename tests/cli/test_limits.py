"""Each limit of docs/limits.md, under caps on memory and time. The service's are in ../server."""

import gzip
import json
import random
import re
import resource
import zipfile

import pytest

from conftest import ROOT

TRIALS = {}


def tries(*rows):
    def register(trial):
        TRIALS.update(dict.fromkeys(rows, trial))
        return trial
    return register


def set_caps():
    resource.setrlimit(resource.RLIMIT_DATA, (1 << 30, 1 << 30))
    resource.setrlimit(resource.RLIMIT_CPU, (30, 30))


@pytest.fixture
def capped(minlex):
    run = minlex.run
    minlex.run = lambda *arguments, **options: run(*arguments, preexec_fn=set_caps, **options)
    return minlex


def refusal(minlex, text, *options):
    return minlex.error("compile", "-", "-o", "d.dawg", *options, stdin=text)


def import_hunspell(minlex, aff, *stems):
    minlex.write("x.aff", "SET UTF-8\n" + aff)
    minlex.run("compile", minlex.write("x.dic", "\n".join(["1", *stems])), "-o", "d.dawg")


def accepts(minlex, right, wrong):
    refused = minlex.lines("check", "d.dawg", "--words", stdin=f"{right}\n{wrong}\n", status=1)
    assert refused == [wrong]


def random_lines(count, bits):
    pick = random.Random(1)
    return "".join(f"{pick.getrandbits(bits):x}\n" for _ in range(count))


@tries("A word, after normalization")
def test_word_length(capped):
    capped.compile("a" * 65535)
    assert "65535 bytes" in refusal(capped, "a" * 65536)
    assert "65,535 bytes" in refusal(capped, "", "--regex", "(a{1000}){66}")


@tries("A line of a word list, with its padding; a row of a table")
def test_line_length(capped):
    assert ":1: " in capped.error("compile", "/dev/zero", "--raw", "-o", "d")
    assert ":1: " in refusal(capped, " " * (4 << 20) + "a")
    assert ":2: " in refusal(capped, 'a,b\nc,"' + "d\n" * (2 << 20) + '"', "--values")


@tries("Columns of a table")
def test_columns(capped):
    options = ["--word-column", "1", "--weight-column", "2"]
    capped.run("compile", "-", "-o", "d.dawg", *options, stdin="a,1" + ",x" * 16382)
    assert "16384" in refusal(capped, "a,1" + ",x" * 16383, *options)


@tries("A line of text to check, or of costs, a grammar, AT&T text or Hunspell files")
def test_a_gzip_of_one_endless_line(capped):
    capped.compile("a")
    for name in ["bomb", "bomb.aff"]:
        capped.write(name, gzip.compress(b"a" * (16 << 20)) * 128)
    capped.write("bomb.dic", "1\na\n")
    for command in ["check d.dawg bomb", "-l -d d.dawg bomb", "suggest d.dawg b --costs bomb",
                    "fa from-grammar bomb", "fa minimize bomb", "compile bomb.dic -o out",
                    "compile --automaton bomb -o out"]:
        assert re.search(r"bomb(\.aff)?:1: .*64 MiB", capped.error(*command.split()))
    assert "bomb:1: the line is" in capped.error("compile", "--weights", "bomb", "-o", "out")


@tries("Combining marks in a row")
def test_combining_marks(capped):
    capped.compile("q" + "\u0301" * 1024)
    assert "1024 combining marks" in refusal(capped, "q" + "\u0301\u0323" * 10000)


@tries("Units of 32 bits")
def test_wide_units(capped):
    text = random_lines(1_300_000, 64)
    capped.compile(text)
    assert json.loads(capped.run("info", "--json", "d.dawg").stdout)["transitions"] > 1 << 23
    capped.run("contains", "d.dawg", "--missing", stdin=text)


@tries("Words with values", "Words with weights")
def test_tables_by_id(capped):
    for option in ("--values", "--weights"):
        assert "2^32" in refusal(capped, "a\t1", option, "--regex", "[01]{32}")


@tries("Memory for writing a dictionary", "Hunspell's forms; tables of counts")
def test_memory_budget(capped):
    text = random_lines(100_000, 128)
    assert "--memory" in refusal(capped, text, "--memory", "16M")
    assert "--memory" in refusal(capped, text.replace("\n", "\t1\n"), "--weights", "--memory=16M")
    capped.write("x.aff", "SFX S Y 1\nSFX S 0 s .\n")
    capped.write("x.dic", "1\n" + text.replace("\n", "/S\n"))
    assert "--memory" in capped.error("compile", "x.dic", "-o", "d", "--memory", "16M")


@tries("Compiling threads")
def test_threads(capped):
    assert capped.compile(random_lines(9999, 32), "--threads", "1000000") == capped.compile(
        random_lines(9999, 32))


@tries("A word to check")
def test_spelled_length(capped):
    capped.compile("a" * 299 + "\n" + "b" * 301)
    accepts(capped, "A" * 299, "B" * 301)
    assert capped.lines("suggest", "d.dawg", "b" * 302, status=1) == ["b" * 302]


@tries("Places to `BREAK` it at")
def test_breaks(capped):
    import_hunspell(capped, "", "a")
    accepts(capped, "a" + "-a" * 9, "a" + "-a" * 10)


@tries("Places where `SS` may be `ß`")
def test_sharp_s(capped):
    import_hunspell(capped, "CHECKSHARPS\n", "aß" * 5, "oß" * 6)
    accepts(capped, "ASS" * 5, "OSS" * 6)


@tries("Steps to match a word in capitals to one in mixed case")
def test_case_variants(capped):
    capped.compile("", "--regex", "[aA]{100}b")
    accepts(capped, "A" * 100 + "B", "A" * 100 + "C")


@tries("Ways to start a part of a compound")
def test_compounds(capped):
    import_hunspell(capped, "COMPOUNDFLAG C\nCOMPOUNDMIN 1\nCHECKCOMPOUNDDUP\n",
                    *("a" * length + "/C" for length in range(1, 40)))
    accepts(capped, "a" * 90, "a" * 290 + "b")


@tries("Steps to suggest for a word")
def test_suggesting(capped):
    capped.compile("", "--regex", "[a-z]{200}")
    [line] = capped.lines("suggest", "d.dawg", "ab" * 90, status=1)
    assert line.startswith("ab" * 90)


@tries("A document with markup")
def test_document_size(capped):
    capped.compile("word")
    capped.write("a.gz", gzip.compress(b"word   \n" * (1 << 17), 1) * 256 + gzip.compress(b"x"))
    assert "a.gz: a document with markup may have 256 MiB" in capped.error(
        "check", "d.dawg", "a.gz", "--markup", "tex")


@tries("An entry with spaces or punctuation, in a text")
def test_entry_size(capped):
    for known, entry, is_found in [("a" * 63, "a" * 63 + " zq", True),
                                   ("a" * 64, "a" * 64 + " zq", False),
                                   ("a", "zq" + " a" * 149, True),
                                   ("a", "zq" + " a" * 150, False)]:
        capped.compile(f"{known}\n{entry}")
        capped.run("check", "d.dawg", stdin=entry, status=0 if is_found else 1)


@tries("An HTML tag")
def test_tag_size(capped):
    capped.compile("word")
    tags = "".join(f'<img alt="{word}"'.ljust(size - 1) + ">" for word, size in
                   [("zqone", 16384), ("zqtwo", 16385)])
    assert capped.lines("check", "d.dawg", "--markup", "html", "--unique", stdin=tags + "zqend",
                        status=1) == ["zqend", "zqone"]


@tries("`PHONE` rules")
def test_phonetic_rules(capped):
    pick = random.Random(1)
    capped.write("x.aff", f"PHONE 1\nPHONE {'A' * 64} A\n" + "".join(
        f"PHONE {''.join(pick.choices('ABCDEFGH', k=40))} X\n" for _ in range(4097)))
    done = capped.run("compile", capped.write("x.dic", "1\nword\n"), "-o", "d.dawg")
    assert re.findall(r"x.aff:(\d+)", done.stderr.decode()) == ["2", "4099"]
    assert capped.lines("suggest", "d.dawg", "wrod", status=1) == ["wrod\tword"]


@tries("Edit distance")
def test_distance(capped):
    capped.compile("abcdefg")
    assert capped.lines("fuzzy", "d.dawg", "x", "--distance", "7") == ["abcdefg\t7"]
    assert "7" in capped.error("fuzzy", "d.dawg", "x", "--distance", "8")


@tries("Edits in a file of costs")
@pytest.mark.parametrize("costs, line", [("".join(f"a{n} b 1\n" for n in range(10_001)), 10_001),
                                         ("a" * 65 + " b 1", 1), ("a b 1001", 1)], ids=range(3))
def test_costs(capped, costs, line):
    capped.compile("a")
    assert f"costs:{line}: " in capped.error("suggest", "d.dawg", "b", "--costs",
                                             capped.write("costs", costs))


@tries("`--max-states`", "`--max-memory`", "`--max-work`")
@pytest.mark.parametrize("option, value", [("--max-states", "100000"), ("--max-memory", "16M"),
                                           ("--max-work", "10000000")])
def test_automata(capped, option, value):
    assert option in refusal(capped, "", "--regex", "[ab]*a[ab]{40}", option, value)


@tries("A repeat's count", "The pattern's NFA")
def test_patterns(capped):
    capped.compile("a")
    assert "1000" in capped.error("grep", "d.dawg", "a{1001}").replace(",", "")
    assert "too large" in capped.error("grep", "d.dawg", "((a{1000}){1000}){1000}")


@tries("The DFA's cache")
def test_the_cache_of_grep(capped):
    text = random_lines(30_000, 256)
    capped.compile(text)
    assert capped.lines("grep", "d.dawg", ".*[0-7].{40}") == sorted(
        word for word in text.split() if word[-41] in "01234567")


@tries("Pairs of states searched for a way out of an infinite dictionary's cycles")
def test_cycles(capped):
    capped.compile("", "--regex", "((a{40}){40})*")
    assert "a million states" in capped.error("grep", "d.dawg", "(a{997})*c", "--limit", "1")


@tries("`--max-work`, as in every search, and in C and Python")
@pytest.mark.parametrize("search", [["grep", ".*[a-m].{9}0"],
                                    ["fuzzy", "a" * 12, "--distance", "7"]])
def test_searches(capped, search):
    capped.compile("", "--regex", "[a-z]{12}")
    assert "--max-work" in capped.error(search[0], "d.dawg", *search[1:], "--max-work", "100000")


@tries("Words with a fuzzy index or a miss filter")
@pytest.mark.parametrize("option", ["--fuzzy-index", "--miss-filter"])
def test_indexes(capped, option):
    assert option in refusal(capped, "", "--regex", "[a-z]{7}", option)


@tries("The text that one occurrence spans")
def test_long_occurrences(capped):
    capped.compile("", "--regex", "a+")
    assert capped.lines("scan", "d.dawg", "--count", stdin="a" * 2**18) == ["1"]
    assert "256 KiB" in capped.error("scan", "d.dawg", stdin="a" * 2**24)


@tries("Steps for each byte of text")
def test_costly_scans(capped):
    capped.compile("a" * 65534 + "b")
    assert capped.lines("scan", "d.dawg", "--max-work", "1000000", capped.write("run", "a" * 2**22),
                        status=1) == []
    capped.compile("", "--regex", "a{1,1000}")
    assert "--max-work" in capped.error("scan", "d.dawg", "--overlapping", "--count",
                                        "--max-work", "1000000", stdin="a" * 2**16)


@tries("Stored spellings of one part of the text, when case or accents are ignored")
def test_many_spellings(capped):
    capped.compile("", "--regex", "[aA]{40}")
    assert "only in case" in capped.error("scan", "d.dawg", "-i", stdin="a" * 40)
    capped.compile("", "--regex", "a.*z")
    assert "only in case" in capped.error("scan", "d.dawg", "--ignore-accents", stdin="a b z")


@tries("Text that decides a word boundary")
def test_word_boundaries(capped):
    capped.compile("a")
    for hyphens, count in [(500, "0"), (600, "1")]:
        text = "b" + "\u00ad" * hyphens + "a"
        assert capped.lines("scan", "d.dawg", "--whole-words", "--count", stdin=text,
                            status=1 - int(count)) == [count]


@tries("The keys and values of `--about`")
def test_about(capped):
    capped.compile("a", "--about", "k=" + "v" * 65535)
    assert "64 KiB" in refusal(capped, "a", "--about", "k=" + "v" * 65536)


@tries("A Hunspell stem or affix", "The morphological fields of a stem")
def test_long_stems_and_affixes(capped):
    capped.write("x.aff", f"SFX S Y 2\nSFX S 0 {'s' * 300} .\nSFX S 0 {'t' * 301} .\n")
    capped.write("x.dic", f"3\n{'a' * 1000}/S\n{'b' * 1001}\nc po:{'n' * 1000}\n")
    warnings = capped.run("compile", "x.dic", "--analyses", "-o", "d").stderr.decode()
    assert re.findall(r"warning: (\S+):", warnings) == ["x.aff:3", "x.dic:3", "x.dic:4"]
    assert capped.lines("list", "d") == ["a" * 1000, "a" * 1000 + "s" * 300, "c"]
    assert capped.lines("analyze", "d", "c") == ["c\tc\t"]


@tries("An `.oxt` or `.xpi` package")
def test_packages(capped):
    with zipfile.ZipFile(capped.folder / "d.oxt", "w", zipfile.ZIP_DEFLATED) as package:
        package.writestr("d.aff", "")
        with package.open("d.dic", "w") as member:
            for _ in range(257):
                member.write(b"\n" * 2**20)
    assert "256" in capped.error("compile", "d.oxt", "-o", "d")


def stacked_suffixes(count):
    return "".join(f"SFX {flag} Y {count}\n" +
                   "".join(f"SFX {flag} 0 {flag.lower()}{n}{more} .\n" for n in range(count))
                   for flag, more in [("A", "/B"), ("B", "")])


@tries("Words that a job removes from a Hunspell dictionary")
def test_removing_from_hunspell(capped):
    import_hunspell(capped, "COMPOUNDFLAG X\n" + stacked_suffixes(11_000), "word/A", "part/X")
    assert "100 million" in capped.error("subtract", "d.dawg", "d.dawg", "-o", "none")


@tries("A linked dictionary", "Words that a linked dictionary counts")
def test_linked(capped):
    capped.write("x.aff", stacked_suffixes(400))
    options = [capped.write("x.dic", "1\nword/A\n"), "--linked"]
    assert "too long" in refusal(capped, "a" * 2048, *options)
    capped.run("compile", "-", *options, "-o", "d", stdin="a" * 2047)
    assert capped.lines("prefix", "d", "a") == ["a" * 2047]
    assert capped.lines("prefix", "d", "worda399", "--count") == ["401"]
    assert "100,000" in capped.error("prefix", "d", "w", "--count")


@tries("The forms of one lemma")
def test_forms_of_a_lemma(capped):
    capped.write("x.aff", stacked_suffixes(1000))
    capped.run("compile", capped.write("x.dic", "1\nword/A\n"), "--analyses", "-o", "d")
    assert "--max-work" in capped.error("forms", "d", "word", "--max-work", "20000000")


@tries("A cell in a table of analyses", "The readings of one form in a table")
def test_long_analyses(capped):
    capped.compile("a\tb\t" + "c" * 4096, "--analyses")
    assert ":1: " in refusal(capped, "a\tb\t" + "c" * 4097, "--analyses")
    rows = "".join(f"a\t{number}{'b' * 4000}\n" for number in range(20))
    assert '"a"' in refusal(capped, rows, "--analyses")


@tries("A row, as JSON", "A name or an alias", "Filter columns")
def test_the_size_of_records(capped):
    capped.compile("name,note\n" + "ﷺ" * 1365 + "," + "x" * 1_000_000, "--records")
    capped.run("verify", "d.dawg")
    assert ":2: " in refusal(capped, "name\n" + "a" * 4097, "--records")
    assert ":2: " in refusal(capped, "name,note\na," + "\\" * 600_000, "--records")
    table = "name," + ",".join(f"c{n}" for n in range(64)) + "\na" + ",x" * 64
    columns = [f"--filter-column={number}" for number in range(1, 66)]
    capped.compile(table, "--records", *columns[1:])
    assert capped.lines("search", "d.dawg", "a", "--where", "c63=x")
    assert "at most 64" in refusal(capped, table, "--records", *columns)


@tries("A query", "Words of a query that may be in any order", "Typos in a search")
def test_searches_of_records(capped):
    words = "one two three four five six seven eight nine".split()
    capped.compile("name\n" + "a " * 2048 + "\n" + " ".join(words), "--records")
    assert capped.lines("search", "d.dawg", "a" * 1023 + "b")
    assert "1024 letters" in capped.error("search", "d.dawg", "a" * 1025)
    assert capped.lines("search", "d.dawg", " ".join(words[:0:-1]))
    assert not capped.lines("search", "d.dawg", " ".join(words[::-1]), status=1)
    assert "0 to 2" in capped.error("search", "d.dawg", "a", "--distance", "3")


@tries("Arcs that `around` lists")
def test_around(capped):
    capped.run("compile", "--regex", ".*", "-o", "d")
    assert len(capped.lines("around", "d", "", "--limit", "9999")) == 10_000
    assert "10,000" in capped.error("around", "d", "", "--limit", "10000")


def test_every_row_of_the_page_is_tried():
    tables = (ROOT / "docs/limits.md").read_text().split("## Service")[0]
    rows = re.findall(r"^\| ([^|†]+) \|.*\n(?!\|---)", tables, re.M)
    assert sorted(rows) == sorted(TRIALS)
