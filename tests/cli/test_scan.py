"""`scan` and `suffixes-of`: their lines, and texts as people save them."""

import gzip
import random
import re
import select
import subprocess
import unicodedata

import pytest

TEXT = "Žena 😀 in New York,\r\nnew café"


@pytest.fixture(autouse=True)
def dictionary(minlex):
    minlex.compile("žena\tz\nNew\tn\nNew York\tcity\nYork\ty\ncafé\tc\n", "--values", output="d")


def rows(minlex, *arguments, **options):
    return [line.split("\t") for line in minlex.lines("scan", *arguments, **options)]


def test_lines(minlex):
    assert rows(minlex, "d", stdin="New Yorker") == [["0", "8", "New York"]]
    assert rows(minlex, "d", "--whole-words", stdin="New Yorker") == [["0", "3", "New"]]
    assert rows(minlex, "d", "--overlapping", "--ids", "--values", stdin="New York") == [
        ["0", "3", "New", "0", "n"], ["0", "8", "New York", "1", "city"],
        ["4", "8", "York", "2", "y"]]
    assert rows(minlex, "d", "-i", "--ignore-accents", stdin="ZENA") == [["0", "4", "žena"]]
    assert rows(minlex, "d", stdin="ZENA", status=1) == []
    assert rows(minlex, "d", "--count", stdin="", status=1) == [["0"]]


def test_several_files(minlex):
    files = [minlex.write("a", "York"), minlex.write("b\tc", "a café"), minlex.write("none", "x")]
    assert rows(minlex, "d", *files) == [["a", "0", "4", "York"], ["b\\x09c", "2", "7", "café"]]
    assert [count for _, count in rows(minlex, "d", "--count", *files)] == ["1", "1", "0"]


def test_refusals(minlex):
    minlex.compile("York\n")
    assert "--values" in minlex.error("scan", "d.dawg", "--values")
    assert "--count" in minlex.error("scan", "d", "--count", "--ids")
    assert "absent: cannot open" in minlex.error("scan", "d", "absent")
    cut = minlex.write("cut.gz", gzip.compress(b"x\ny\n")[:-5])
    assert "cut.gz:3: " in minlex.error("scan", "d", cut)
    assert "iconv" in minlex.error("scan", "d", "--encoding", "ISO-2022-JP",
                                   stdin="本".encode("iso2022_jp"))
    assert "not plain text" in minlex.error("scan", "d", minlex.write("a.pdf", b"%PDF-1.7"))
    assert "--at" in minlex.error("suffixes-of", "d", "--at", "", "York")


@pytest.mark.parametrize("form", ["NFC", "NFD"])
@pytest.mark.parametrize("encoding, mark", [
    ("utf-8", ""), ("utf-8", "\ufeff"), ("utf-16-le", "\ufeff"), ("utf-16-be", "\ufeff"),
    ("utf-32-le", "\ufeff"), ("gb18030", "")])
def test_offsets_are_into_the_original_bytes(minlex, form, encoding, mark):
    saved = (mark + unicodedata.normalize(form, TEXT) * 3000).encode(encoding)
    options = ["-i", "--encoding", encoding] if encoding == "gb18030" else ["-i"]
    found = rows(minlex, "d", *options, minlex.write("text", saved))
    assert [word for _, _, word in found] == ["žena", "New York", "New", "café"] * 3000
    for start, end, word in found:
        typed = saved[int(start):int(end)].decode(encoding)
        assert unicodedata.normalize("NFC", typed).lower() == word.lower()
    assert rows(minlex, "d", *options, stdin=gzip.compress(saved)) == found


def test_bytes_that_are_not_utf8_are_scanned_with_a_warning(minlex):
    text = "York\ncafé York".encode("cp1252")
    done = minlex.run("scan", "d", "--count", stdin=text)
    assert done.stdout == b"2\n"
    assert re.fullmatch(r"minlex: \(standard input\):2: warning: .*--encoding.*\n",
                        done.stderr.decode())
    assert rows(minlex, "d", "--encoding", "cp1252", stdin=text)[1] == ["5", "9", "café"]
    assert minlex.run("scan", "d", stdin="žena" * 100_000).stderr == b""


def test_undetected_utf16_and_utf32_get_the_warning(minlex):
    for text in ("жена York".encode("utf-16-le"), "York\n".encode("utf-32-le")):
        assert b"warning" in minlex.run("scan", "d", stdin=text, status=1).stderr


@pytest.mark.parametrize("encoding, text", [
    ("windows-1258", b"co\xec ca\xcc York\n"), ("windows-1258", b"co\xec York\n"),
    ("UTF-7", b"+AGE- York"), ("ISO-2022-JP", b"\x1b(B York")])
def test_offsets_that_cannot_be_known_are_refused(minlex, encoding, text):
    assert b"iconv" in minlex.run("scan", "d", "--encoding", encoding, stdin=text, status=2).stderr


def test_a_letter_that_the_decoder_holds_back(minlex):
    text = minlex.write("text", b"caf\xe9 York " * 5000 + b"York")
    found = rows(minlex, "d", "--encoding", "windows-1258", text)
    assert (len(found), found[-1]) == (10_001, ["50000", "50004", "York"])


def test_a_large_text_beside_a_regular_expression(minlex):
    pick = random.Random(1)
    words = {"".join(pick.choices("abcž", k=pick.randint(6, 9))) for _ in range(40)}
    minlex.compile("\n".join(words))
    text = "".join(pick.choices("abcž", k=100_001)).encode() * 40
    pattern = "|".join(sorted(words, key=len, reverse=True)).encode()
    expected = [[str(match.start()), str(match.end()), match[0].decode()]
                for match in re.finditer(pattern, text)]
    assert rows(minlex, "d.dawg", minlex.write("text", text)) == expected
    assert rows(minlex, "d.dawg", stdin=text) == expected


def test_a_line_is_answered_before_the_next_comes(minlex):
    with minlex.start("scan", "d", stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        process.stdin.write(b"to York\n")
        process.stdin.flush()
        assert select.select([process.stdout], [], [], 60)[0]
        assert process.stdout.readline() == b"3\t7\tYork\n"


def test_suffixes_of(minlex):
    minlex.compile("evil.com\nb.evil.com\n", "--miss-filter")
    hosts = ["a.b.evil.com", "notevil.com", "EVIL.com"]
    assert minlex.lines("suffixes-of", "d.dawg", "--at", ".", *hosts) == [
        "a.b.evil.com\tevil.com", "a.b.evil.com\tb.evil.com"]
    assert minlex.lines("suffixes-of", "d.dawg", "--at", ".", "--longest", "-i",
                        stdin="\r\n".join(hosts)) == ["a.b.evil.com\tb.evil.com",
                                                      "EVIL.com\tevil.com"]
    assert minlex.lines("suffixes-of", "d.dawg", "notevil.com") == ["notevil.com\tevil.com"]
    assert minlex.lines("suffixes-of", "d.dawg", "--at", ".", "notevil.com", status=1) == []
