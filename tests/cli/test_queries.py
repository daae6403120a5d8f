import json
import select
import subprocess

import pytest

WORDS = ["-ish", "[a,b]", "car", "card", "care", "cart", "cat", 'q"\\', "žena", "ženy"]
DECOMPOSED = "z\u030cena"


@pytest.fixture(autouse=True)
def dictionary(minlex):
    minlex.compile("\n".join(WORDS), "--ids", output="d")


def test_contains(minlex):
    assert minlex.lines("contains", "d", "cat", DECOMPOSED, "[a,b]") == ["cat", "žena", "[a,b]"]
    assert minlex.lines("contains", "d", "cat", "dog", "", status=1) == ["cat"]
    assert minlex.lines("contains", "d", "cat", "--missing", "dog", status=1) == ["dog"]
    assert minlex.lines("contains", "d", "--missing", "cat") == []
    assert minlex.lines("contains", "d", "cat", "--", "-ish") == ["cat", "-ish"]
    assert minlex.lines("contains", "d", "list", "info", status=1) == []
    assert minlex.lines("contains", "d", "-", stdin="cat\r\n\r\n car ") == ["cat", "car"]
    assert minlex.lines("contains", "d", "--encoding", "cp1250", stdin=b"\x9eena") == ["žena"]
    assert "(standard input):2: " in minlex.error("contains", "d", stdin=b"cat\n\x9eena")


def test_words_that_look_like_syntax(minlex):
    minlex.compile("++\n-\n--\nc\n")
    assert minlex.lines("contains", "d.dawg", "++", "c") == ["++", "c"]
    assert minlex.lines("prefix", "d.dawg", "++") == ["++"]
    assert minlex.lines("contains", "d.dawg", "--", "-") == ["-"]
    assert minlex.lines("contains", "d.dawg", "--", "--") == ["--"]


def test_answers_keep_in_step_with_lines(minlex):
    ids = minlex.run("id", "d", stdin="\ncar\n \nd\x07og\ncat\n", status=1).stdout
    assert minlex.lines("word", "d", stdin=ids) == ["", "car", "", "", "cat"]
    assert minlex.lines("id", "d", stdin="car\n\n") == ["2", ""]


def test_output_to_an_open_descriptor(minlex):
    with open(minlex.folder / "out", "w+b") as out:
        minlex.run("compile", "list.txt", "--ids", "-o", "/dev/stdout", stdout=out)
        out.seek(0)
        assert out.read() == minlex.read("d")


def test_answers_come_before_the_input_ends(minlex):
    with minlex.start("id", "d", stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as run:
        for word, answer in [(b"car\n", b"2\n"), (b"x\r", b"\n"), (b"\ncat\n", b"6\n")]:
            run.stdin.write(word)
            assert select.select([run.stdout], [], [], 60)[0]
            assert run.stdout.readline() == answer


def test_prefix(minlex):
    assert minlex.lines("prefix", "d", "car") == ["car", "card", "care", "cart"]
    assert minlex.lines("prefix", "d", "") == WORDS
    assert minlex.lines("prefix", "d", DECOMPOSED[:3]) == ["žena", "ženy"]
    assert minlex.lines("prefix", "d", "ca", "--limit", "2") == ["car", "card"]
    assert minlex.lines("prefix", "d", "ca", "--limit", "0") == []
    assert minlex.lines("prefix", "d", "ca", "--count") == ["5"]
    assert minlex.lines("prefix", "d", "x", "--count", status=1) == ["0"]
    assert minlex.lines("prefix", "d", "x", status=1) == []


def test_list(minlex):
    assert minlex.lines("list", "d", "--from", "card", "--to", "cart") == ["card", "care"]
    assert minlex.lines("list", "d", "--from", DECOMPOSED) == ["žena", "ženy"]
    assert minlex.lines("list", "d", "--to", "", status=1) == []
    assert minlex.lines("list", "-", stdin=minlex.read("d")) == WORDS


def test_prefixes_of(minlex):
    assert minlex.lines("prefixes-of", "d", "cartoon") == ["car", "cart"]
    assert minlex.lines("prefixes-of", "d", "cartoon", "--longest") == ["cart"]
    assert minlex.lines("prefixes-of", "d", DECOMPOSED + "mi") == ["žena"]
    assert minlex.lines("prefixes-of", "d", "ca", status=1) == []


def test_ids(minlex):
    ids = minlex.lines("id", "d", stdin="\n".join(WORDS))
    assert ids == [str(i) for i in range(len(WORDS))]
    assert minlex.lines("word", "d", stdin="\r\n".join(ids)) == WORDS
    assert minlex.lines("id", "d", "dog", DECOMPOSED, status=1) == ["", "8"]
    assert minlex.lines("word", "d", "10", "2", status=1) == ["", "car"]
    assert "(standard input):2: " in minlex.error("word", "d", stdin="1\n1.5\n")
    minlex.compile("a", output="plain")
    assert "--ids" in minlex.error("id", "plain", "a")
    assert "--ids" in minlex.error("word", "plain", "0")


def test_info(minlex):
    file = minlex.compile("tap\ntop\n")
    facts = {"words": 2, "states": 4, "transitions": 4, "bytes": len(file), "layout": "fast",
             "format_version": 1, "ids": False, "normalization": "nfc", "finite": True,
             "weights": False, "spelling_rules": False, "values": False,
             "checksum": file[:-9:-1].hex(), "fuzzy_index": False, "miss_filter": False,
             "analyses": False}
    assert json.loads(minlex.run("info", "d.dawg", "--json").stdout) == facts | {"language": None,
                                                                                 "about": {}}
    assert minlex.lines("info", "d.dawg") == [f"{k}\t{str(v).lower()}" for k, v in facts.items()]


def test_graphviz_reads_dot(minlex):
    graph = json.loads(subprocess.check_output(["dot", "-Tjson"],
                                               input=minlex.run("dot", "d").stdout))
    info = json.loads(minlex.run("info", "d", "--json").stdout)
    assert (len(graph["objects"]), len(graph["edges"])) == (info["states"], info["transitions"])


def test_verify_and_the_checksum(minlex):
    assert minlex.lines("verify", "d") == ["d\tok"]
    minlex.write("bad", minlex.read("d")[:-8] + bytes(8))
    assert "bad: the dictionary is damaged" in minlex.error("contains", "bad", "cat")
    assert "checksum" in minlex.error("verify", "bad", "--no-checksum")
    minlex.run("contains", "bad", "cat", "--no-checksum")


@pytest.mark.parametrize("arguments, text", [
    ([], "--help"),
    (["frob"], '"frob"'),
    (["prefix", "d"], "PREFIX"),
    (["prefix", "d", "a", "--limit", "-1"], "whole number"),
    (["contains", "d", "--misssing", "a"], "--misssing"),
    (["compile", "list.txt"], "--output"),
    (["compile", "-o", "x"], "INPUT"),
    (["compile", "list.txt", "-o", "x", "--algorithm", "best"], "unsorted"),
    (["compile", "list.txt", "-o", "x", "--raw", "--encoding", "latin1"], "--encoding"),
    (["compile", "ab\nsent", "-o", "x"], "ab\\x0Asent: cannot open"),
    (["compile", "d", "-o", "x"], "compiled minlex dictionary"),
    (["contains", "list.txt", "a"], "minlex compile"),
    (["update", "d"], "--add"),
    (["update", "d", "--add", "-", "--remove", "-"], "only once"),
    (["contains", "-"], "both the dictionary and the queries"),
])
def test_usage_errors(minlex, arguments, text):
    assert text in minlex.error(*arguments)


def test_help_and_version(minlex):
    assert minlex.lines("--version")[0].startswith("minlex 0.")
    overview = minlex.run("--help").stdout.decode()
    for name in "compile update contains prefix list prefixes-of id word info verify dot".split():
        assert f"\n  {name} " in overview
        assert f"Usage: minlex {name} " in minlex.run(name, "--help").stdout.decode()


@pytest.mark.parametrize("command", ["list", "dot", "info"])
def test_a_full_disk_is_an_error(minlex, command):
    with open("/dev/full", "wb") as full:
        assert "cannot write" in minlex.error(command, "d", stdout=full)


@pytest.mark.parametrize("word", ["[a-z]", "[a,b]", "[]", "[[aa]]", "{}", "%%", "++", "a\x01"])
def test_no_argument_means_anything_to_the_option_parser(minlex, word):
    minlex.compile(word + "\n", "--raw")
    assert minlex.lines("prefix", "d.dawg", word) == [word]
    assert minlex.lines("prefixes-of", "d.dawg", word) == [word]
    minlex.run("contains", "d.dawg", word, word)


def test_a_repeated_option_keeps_its_brackets(minlex):
    minlex.run("compile", "--regex", "[a-c]", "--regex=[x,y]", "-o", "d.dawg")
    assert minlex.lines("list", "d.dawg") == [",", "a", "b", "c", "x", "y"]
