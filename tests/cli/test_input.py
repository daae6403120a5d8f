import gzip
import os
import random
import unicodedata

import pytest

WORDS = ["čaj", "Ærø", "#tag", "New York", "don’t", "їжак", "東京", "🦊", "and/or", "a,b"]
CLEAN = "\n".join(WORDS) + "\n"
CRLF = CLEAN.replace("\n", "\r\n")

SAVED_FORMS = {
    "bom": "\ufeff" + CLEAN,
    "joined files with boms": "".join(f"\ufeff{word}\n" for word in WORDS),
    "crlf": CRLF,
    "cr": CLEAN.replace("\n", "\r"),
    "cr cr lf": CLEAN.replace("\n", "\r\r\n"),
    "unicode line ends": "\u2028".join(WORDS[:5]) + "\x85" + "\u2029".join(WORDS[5:]),
    "no last line end": CLEAN[:-1],
    "dos end of file": CRLF + "\x1a",
    "padded": "".join(f" \t{word}\xa0\u3000 \n\n\f\n" for word in WORDS),
    "repeated and reversed": CLEAN + "\n".join(reversed(WORDS)),
    "decomposed": unicodedata.normalize("NFD", CLEAN),
    "word": ("\ufeff#LID 1051\r\n" + CRLF).encode("utf-16-le"),
    "libreoffice": "OOoUserDict1\nlang: sk\ntype: positive\ntitle: x\n---\n# ours\n"
                   + CLEAN.replace("#", "=#") + "č=a[x]j\nčaj==raj\n",
    "aspell": "personal_ws-1.1 sk 10 utf-8\n" + CLEAN,
    "chrome": CLEAN + "checksum_v1 = " + "0a" * 16,
    "gzip": gzip.compress(CLEAN.encode()),
    "gzip in two members": gzip.compress(CLEAN.encode()[:1]) + gzip.compress(CLEAN.encode()[1:]),
    "gzip of utf-16": gzip.compress(CRLF.encode("utf-16")),
    **{f"{name} with bom": ("\ufeff" + CRLF).encode(name)
       for name in ("utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")},
    **{f"{name} without bom": CRLF.encode(name) for name in ("utf-16-le", "utf-16-be")},
}


def test_a_clean_list_keeps_its_words(minlex):
    minlex.compile(CLEAN)
    assert minlex.lines("list", "d.dawg") == sorted(WORDS, key=str.encode)


@pytest.mark.parametrize("form", SAVED_FORMS)
def test_a_saved_form_reads_as_the_clean_list(minlex, form):
    clean = minlex.compile(CLEAN)
    assert minlex.compile(SAVED_FORMS[form]) == clean
    assert set(minlex.lines("contains", "d.dawg", stdin=SAVED_FORMS[form])) == set(WORDS)


def test_the_corpus_lists_give_the_same_bytes(minlex, corpus):
    folder = corpus / "word-lists"
    clean = minlex.compile((folder / "clean.txt").read_bytes())
    assert len(list(folder.iterdir())) >= 16
    for path in folder.iterdir():
        options = ["--encoding", "windows-1250"] if path.stem == "windows-1250" else []
        assert minlex.run("compile", path, "-o", "-", *options).stdout == clean, path


def test_the_corpus_look_alikes_are_named(minlex, corpus):
    assert "columns" in minlex.error("compile", corpus / "frequencies/en.txt", "-o", "d")
    for path in (corpus / "hunspell").glob("*/*.dic"):
        alone = minlex.write("alone.dic", path.read_bytes())
        assert "Hunspell" in minlex.error("compile", alone, "-o", "d"), path


def test_several_files_and_standard_input(minlex):
    first = minlex.write("a [1,2].txt", "\n".join(WORDS[:3]))
    second = minlex.write("b.txt", "\n".join(WORDS[3:6]).encode("utf-16"))
    done = minlex.run("compile", first, "-", second, "-o", "-", stdin="\n".join(WORDS[6:]))
    assert done.stdout == minlex.compile(CLEAN)


def test_legacy_encodings(minlex):
    clean = minlex.compile("kôň\nžena\n")
    assert minlex.compile("kôň\nžena".encode("cp1250"), "--encoding", "windows-1250") == clean
    assert minlex.compile("personal_ws-1.1 sk 2 iso-8859-2\nkôň\nžena".encode("latin2")) == clean
    assert minlex.compile("kôň\nžena".encode("utf-16"), "--encoding", "windows-1250") == clean
    by_chance_utf8 = "PÓŁ".encode("cp1250")
    assert minlex.compile(by_chance_utf8, "--encoding", "cp1250") == minlex.compile("PÓŁ")


def test_normalization_agrees_with_python(minlex):
    letters = "aeoz\u0301\u030c\u0323\u0387\u212b\u0958\u1100\u1161\u11a8й\u0306ά"
    pick = random.Random(7)
    words = ["".join(pick.choices(letters, k=pick.randint(1, 6))) for _ in range(30000)]
    minlex.compile("\n".join(words))
    assert set(minlex.lines("list", "d.dawg")) == {unicodedata.normalize("NFC", w) for w in words}


def test_raw_keeps_each_lines_bytes(minlex):
    lines = [b"\xef\xbb\xbfa", b" b\r", b"", b"\xff\x00\t", b"z\xcc\x8c"]
    minlex.compile(b"\n".join(lines), "--raw")
    assert minlex.run("list", "d.dawg").stdout == b"\n".join(sorted(lines)) + b"\n"
    minlex.run("contains", "d.dawg", stdin=b"\n".join(lines))
    minlex.run("contains", "d.dawg", "ž", status=1)


@pytest.mark.parametrize("content", ["", "\n \n", "\ufeff", gzip.compress(b"")])
def test_an_empty_list(minlex, content):
    minlex.compile(content)
    assert minlex.lines("list", "d.dawg", status=1) == []


def test_the_longest_word(minlex):
    minlex.compile("b\n" + "a" * 65535)
    assert minlex.lines("list", "d.dawg") == ["a" * 65535, "b"]


BAD_LISTS = {
    "invalid utf-8": (b"a\r\nb\rk\xf4\xf2\n", [], 3, "--encoding"),
    "cut utf-8": (b"a\n\xc5", [], 2, "--encoding"),
    "surrogate": (b"\xed\xa0\x80", [], 1, "--encoding"),
    "cut utf-16": ("a\nb".encode("utf-16")[:-1], [], 2, "not valid UTF-16"),
    "byte not in the encoding": (b"a\nb\n\x81", ["--encoding", "cp1250"], 3, "not valid cp1250"),
    "wrong encoding": (b"a\n\x9eena", ["--encoding", "latin1"], 2, "another encoding"),
    "unknown encoding": (b"a", ["--encoding", "klingon"], 1, "iconv --list"),
    "tabs": ("a\nword\t12\n", [], 2, "columns"),
    "counts": ("the 900\nof 800\nto 700\n", [], 1, "columns"),
    "log probabilities": ("the -3.2\nof -3.5\nto -1e-07\n", [], 1, "columns"),
    "counts after colons": ("the:900\nof:800\nto:700\n", [], 1, "columns"),
    "one row": ("the, of, to, and\n", [], 1, "row of words"),
    "json": ('["the"]', [], 1, "JSON"),
    "indented json": ('[\n  "the"\n]\n', [], 1, "JSON"),
    "utf-8 taken for legacy": ("a\n" * 20000 + "žena\n", ["--encoding", "cp1250"], 20001, "UTF-8"),
    "utf-8 of another script": ("їжак\n", ["--encoding", "latin1"], 1, "this is UTF-8"),
    "utf-8 under a legacy header": ("personal_ws-1.1 fr 1 latin1\ncafé\n", [], 2, "header"),
    "uniq -c": ("    900 the\n    800 of\n    700 to\n", [], 1, "columns"),
    "csv": ("word,count\nthe,9\n", [], 1, "columns"),
    "csv under a title": ("Words\nthe;9\nof;8\n", [], 2, "columns"),
    "quoted": ('"the"\n"of"\n', [], 1, "columns"),
    "hunspell": ("2\nwork/SDG\nhello\n", [], 1, "Hunspell"),
    "binary": (b"\x7fELF\x02\x01\x01\x00\x00\x00\xff", [], 1, "binary"),
    "nul": (b"abc\nd\x00e\nfgh\n", [], 2, "binary"),
    "spreadsheet": (b"PK\x03\x04\x14\x00", [], 1, "plain text"),
    "cut gzip": (gzip.compress(b"a\nb\n")[:-4], [], 3, "cut short"),
    "text after gzip": (gzip.compress(b"a\n") + b"more\n", [], 2, "damaged"),
    "negative list": ("OOoUserDict1\ntype: negative\n---\nteh\n", [], 2, "reject"),
    "long word": ("a\n" + "b" * 65536, [], 2, "65535"),
    "long raw word": ("b" * 65536, ["--raw"], 1, "65535"),
    "endless line": ("a\n" + "b" * 3000000, [], 2, "65535"),
    "out of order": ("b\n\na\n", ["--algorithm", "sorted"], 3, '"a" comes after "b"'),
}


@pytest.mark.parametrize("case", BAD_LISTS)
def test_a_bad_list_is_named_and_nothing_is_lost(minlex, case):
    content, options, line, text = BAD_LISTS[case]
    old = minlex.compile("old")
    message = minlex.error("compile", minlex.write("bad.txt", content), "-o", "d.dawg", *options)
    assert f"bad.txt:{line}: " in message and text in message
    assert minlex.read("d.dawg") == old


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("shift", range(3))
def test_line_numbers_hold_across_blocks(minlex, line_end, shift):
    content = ("x" * shift + ("a" + line_end) * 200000).encode() + b"\xff"
    assert ":200001: " in minlex.error("compile", minlex.write("bad.txt", content), "-o", "d")


@pytest.mark.parametrize("content", [
    "route 66\nroute 67\nroute 68\n", "1\n2\n3\n1/2\n", "Paris, Texas\nOslo\nRome\n",
    "#LID\n#hash\n", "checksum_v1 = short\n", "a=b\n",
    "iPhone 15\nPlayStation 5\n", "Paris, Texas\nAthens, Ohio\n", "10:30\n11:30\n12:30\n",
])
def test_unusual_words_are_not_mistaken_for_a_format(minlex, content):
    minlex.compile(content)
    assert minlex.lines("list", "d.dawg") == sorted(content.splitlines())


@pytest.mark.parametrize("content", ["#LID 1033\n3\nabc\n", "007\nabc\n", "1984\nabc\n"])
def test_a_personal_dictionary_may_start_with_a_number(minlex, content):
    minlex.run("compile", minlex.write("custom.dic", content), "-o", "d")
    assert minlex.lines("list", "d") == content.split()[-2:]


def test_a_packed_hunspell_file_is_named(minlex):
    name = minlex.write("X.DIC.gz", gzip.compress(b"2\nab\ncd\n"))
    assert "Hunspell" in minlex.error("compile", name, "-o", "d")


def test_as_words_overrides_the_guess(minlex):
    minlex.compile("Doe, Jane\nRoe,\tRichard \n", "--as-words")
    assert minlex.lines("list", "d.dawg") == ["Doe, Jane", "Roe,\tRichard"]


@pytest.mark.parametrize("end", ["\u2028", "\x85"])
def test_a_long_list_may_have_only_unicodes_line_ends(minlex, end):
    words = [f"žena{number},x" if number % 50 == 0 else f"w{number}" for number in range(400_000)]
    assert minlex.compile(end.join(words)) == minlex.compile("\n".join(words))
    assert "list.txt:2: " in minlex.error(
        "compile", minlex.write("list.txt", end.join(words) + "\n\x01"), "-o", "d")


@pytest.mark.parametrize("language, word, charset", [
    ("en", "café", "latin1"), ("pl_PL", "żółć", "latin2"), ("ru", "ёжик", "koi8-r"),
    ("en", "café", "utf-8")])
def test_an_aspell_list_is_in_its_languages_charset(minlex, language, word, charset):
    minlex.compile(f"personal_ws-1.1 {language} 2 \nlamp\n{word}\n".encode(charset))
    assert set(minlex.lines("list", "d.dawg")) == {"lamp", word}


@pytest.mark.parametrize("arguments", [
    "update d.dawg --add -", "update d.dawg --remove /dev/stdin", "compile - -o d.dawg",
    "contains d.dawg", "check d.dawg", "-l -d d.dawg", "union d.dawg - -o d.dawg"])
def test_a_closed_standard_input_is_an_error(minlex, arguments):
    before = minlex.compile("a\n", "--raw")
    minlex.error(*arguments.split(), preexec_fn=lambda: os.close(0))
    assert minlex.read("d.dawg") == before
