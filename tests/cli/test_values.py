import gzip

import pytest

TABLE = "a\t1\nab\t0\nabc\t0\nnew york\t a\tb \nempty\t\nžena\twoman\n"
ROWS = sorted(TABLE.split("\n")[:-1], key=lambda row: row.split("\t")[0])


def rows(minlex, dictionary="d.dawg"):
    return minlex.lines("get", dictionary, "--with-words",
                        stdin=minlex.run("list", dictionary).stdout)


@pytest.mark.parametrize("layout", ["fast", "compact"])
def test_get(minlex, layout):
    minlex.compile(TABLE, "--values", "--layout", layout)
    assert rows(minlex) == ROWS
    assert minlex.lines("get", "d.dawg", "abc", "z\u030cena") == ["0", "woman"]
    assert minlex.lines("get", "d.dawg", "q", "a", status=1) == ["", "1"]


@pytest.mark.parametrize("content", [
    "\ufeff" + TABLE.replace("\n", "\r\n"), TABLE.replace("\n", "\r"), TABLE.encode("utf-16"),
    TABLE.replace("\n", "\n\n  ").replace("a\t1", " a \t1").rstrip(), TABLE + TABLE,
    TABLE.replace("ž", "z\u030c"), gzip.compress(TABLE.encode())], ids=range(7))
def test_tables_as_people_save_them(minlex, content):
    assert minlex.compile(content, "--values") == minlex.compile(TABLE, "--values")


@pytest.mark.parametrize("content", [
    'word\tvalue\na\t1\nb c\tsay "x"\n', '"a"\t1\n"b c"\t"say ""x"""\n',
    '"Key"\t"Value"\r\n"a"\t"1"\r\n"b c"\t"say ""x"""\r\n'])
def test_headers_and_quoted_tables(minlex, content):
    minlex.compile(content, "--values")
    assert rows(minlex) == ["a\t1", 'b c\tsay "x"']
    minlex.compile(content, "--values", "--as-words")
    assert rows(minlex) == sorted(content.splitlines())


def test_quotes_stay_unless_all_words_have_them(minlex):
    minlex.compile('"a"\t"1"\nb\t"2"\nquot\t"\nword\tvalue\n', "--values")
    assert rows(minlex) == ['"a"\t"1"', 'b\t"2"', 'quot\t"', "word\tvalue"]


def test_raw_values_are_any_bytes(minlex):
    minlex.compile(b"\xff\t\x00\xfe\r\n\tof nothing\n", "--values", "--raw")
    assert minlex.run("get", "d.dawg", stdin=b"\xff\n\n").stdout == b"\x00\xfe\r\nof nothing\n"


@pytest.mark.parametrize("row, remedy", [
    (b"b,2", "put a tab"), (b" \t2", "one word before the tab"), (b"b\t\x9e", "--encoding"),
    (b'b\t"one\ntwo\tthree"', "its quote is not closed"),
    (b"a\t2", '"a" has two values, "1" and "2"; remove one, or pass --repeats')])
def test_a_bad_row_is_named(minlex, row, remedy):
    message = minlex.error("compile", "--values", minlex.write("t", b"a\t1\n" + row), "-o", "d")
    assert "t:2: " in message and remedy in message


@pytest.mark.parametrize("rule, value", [("first", "1"), ("last", "33")])
def test_the_rule_for_repeats(minlex, rule, value):
    minlex.compile("a\t1\na\t222\na\t33\n", "--values", "--repeats", rule)
    assert rows(minlex) == [f"a\t{value}"]


def test_update_keeps_values_and_replaces_them(minlex):
    minlex.compile("b\t2\nc\t3\nd\t4\n", "--values", "--layout", "compact")
    minlex.run("update", "d.dawg", "--add", minlex.write("more", "a\nc\n"),
               "--remove", minlex.write("less", "b\n"))
    minlex.run("update", "d.dawg", "--values", "--add", minlex.write("more", "d\tnew\ne\t3\n"))
    assert minlex.read("d.dawg") == minlex.compile("a\t\nc\t3\nd\tnew\ne\t3\n", "--values",
                                                   "--layout", "compact")


def test_set_operations_keep_values(minlex):
    minlex.compile("a\t1\nb\t2\nc\t\n", "--values", output="left")
    minlex.compile("b\t2\nc\t30\nd\t40\n", "--values", output="right")
    minlex.compile("b\ne\n", output="plain")
    for arguments, expected in [
            (["union", "plain", "left"], ["a\t1", "b\t2", "c\t", "e\t"]),
            (["union", "left", "right", "--repeats", "last"], ["a\t1", "b\t2", "c\t30", "d\t40"]),
            (["intersect", "left", "right", "--repeats", "first"], ["b\t2", "c\t"]),
            (["intersect", "plain", "left", "right"], ["b\t2"]),
            (["subtract", "left", "right"], ["a\t1"])]:
        minlex.run(*arguments, "-o", "d.dawg")
        assert rows(minlex) == expected
    minlex.compile("c\t31\n", "--values", output="other")
    assert 'right and other: "c" has two values' in minlex.error(
        "union", "plain", "left", "right", "other", "-o", "d.dawg")
    assert "would be lost" in minlex.error("union", "left", "plain", "-o", "d.dawg", "--no-ids")


def test_a_union_does_not_depend_on_its_grouping(minlex):
    minlex.compile("a\t1\n", "--values", output="a")
    minlex.compile("a\nc\n", output="plain")
    minlex.compile("c\t3\n", "--values", output="c")
    minlex.run("union", "a", "plain", "-o", "part")
    for inputs in (["a", "plain", "c"], ["part", "c"], ["c", "part"]):
        minlex.run("union", *inputs, "-o", "d.dawg")
        assert rows(minlex) == ["a\t1", "c\t3"]


def test_refusals(minlex):
    assert "--values" in minlex.error("compile", "-", "-o", "d", stdin="a\tx\nb\ty\n")
    minlex.compile("a\n")
    assert "--values" in minlex.error("get", "d.dawg", "a")
    assert "--value-column" in minlex.error("compile", "--values", "--weights", "-", "-o", "d",
                                            stdin="a\t1\n")


@pytest.mark.parametrize("sources", [
    ["--values", "t", "d.dic", "--frequencies", "f"], ["--regex", "(ha)+|žen[ay]"],
    ["--raw", "--ids", "t"]])
def test_convert_gives_what_compile_would(minlex, sources):
    minlex.write("t", TABLE)
    minlex.write("f", "abc 7\nfoot 300\n")
    minlex.write("d.aff", "COMPOUNDFLAG X\nKEEPCASE K\n")
    minlex.write("d.dic", "3\nfoot/X\nball/X\nkg/K\n")
    for layout in ["fast", "compact"]:
        minlex.run("compile", *sources, "--layout", layout, "-o", layout)
    minlex.run("convert", "fast", "--layout", "compact", "-o", "d")
    assert minlex.read("d") == minlex.read("compact")
    minlex.run("convert", "d", "--layout", "fast", "-o", "d")
    assert minlex.read("d") == minlex.read("fast")


@pytest.mark.parametrize("layout", ["fast", "compact"])
def test_convert_adds_and_drops_indexes(minlex, layout):
    table = "cat\tKatze\ndog\tHund\n"
    files = {options: minlex.compile(table, "--values", "--layout", layout, *options.split())
             for options in ["", "--fuzzy-index", "--miss-filter", "--fuzzy-index --miss-filter"]}
    for before, options, after in [
            ("", "--fuzzy-index", "--fuzzy-index"),
            ("--fuzzy-index", "--miss-filter", "--fuzzy-index --miss-filter"),
            ("--fuzzy-index --miss-filter", "--no-indexes", ""),
            ("--fuzzy-index", "--no-indexes --miss-filter", "--miss-filter")]:
        minlex.run("convert", minlex.write("d", files[before]), "-o", "d", *options.split())
        assert minlex.read("d") == files[after]
