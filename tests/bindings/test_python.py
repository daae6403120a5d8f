"""The Python package's answers, beside Python's own set, dict and re."""

import ast
import doctest
import io
import pickle
import random
import re
import unicodedata
from pathlib import Path

import pytest

import minlex

ROOT = Path(__file__).parents[2]
# One of each width of Python's strings and of UTF-8.
LETTERS = "ab\0\x7f\xe9ž\u07ff本😀"


def random_words(pick, count, letters=LETTERS):
    return ["".join(pick.choices(letters, k=pick.choice([0, 1, 2, 3, 3, 4, 127, 128, 129])))
            for _ in range(count)]


@pytest.mark.parametrize("layout", ["fast", "compact"])
@pytest.mark.parametrize("seed", range(10))
def test_it_answers_as_a_set_does(seed, layout):
    pick = random.Random(seed)
    given = random_words(pick, pick.randrange(300))
    words = sorted(set(given))
    dictionary = minlex.build(iter(given), ids=True, layout=layout)
    dictionary.verify()
    assert list(dictionary) == words and len(dictionary) == len(words) == dictionary.info.words
    assert dictionary.info.layout == layout
    assert dictionary.checksum == int.from_bytes(bytes(dictionary)[-8:], "little")
    probes = random_words(pick, 100) + words[::5]
    assert dictionary.contains_many(probes) == [probe in words for probe in probes]
    for probe in probes:
        assert (probe in dictionary) == (probe.encode() in dictionary) == (probe in words)
        extensions = [word for word in words if word.startswith(probe)]
        assert list(dictionary.prefix(probe)) == extensions
        assert dictionary.count(probe) == len(extensions)
        prefixes = [word for word in words if probe.startswith(word)]
        assert dictionary.prefixes_of(probe) == prefixes
        assert dictionary.longest_prefix_of(probe) == (prefixes[-1] if prefixes else None)
        assert list(dictionary.range(probe, "ž")) == [w for w in words if probe <= w < "ž"]
        assert dictionary.id(probe) == (words.index(probe) if probe in words else None)
    assert [dictionary.word(i) for i in range(-1, len(words) + 1)] == [None, *words, None]
    assert list(dictionary.grep("[aé].*😀")) == [w for w in words if re.fullmatch("[aé].*😀", w)]


def test_text_is_normalized():
    decomposed = unicodedata.normalize("NFD", "žena")
    dictionary = minlex.build([(decomposed, "woman")], values=True)
    assert list(dictionary) == ["žena"] == list(dictionary.prefix(decomposed[:2]))
    assert decomposed in dictionary and dictionary.contains_many([decomposed]) == [True]
    assert dictionary[decomposed] == b"woman" and dictionary.id(decomposed) == 0
    assert decomposed not in minlex.build(["žena"], raw=True)


def test_raw_words_are_any_bytes():
    dictionary = minlex.build([b"\xff\n", b"\xc5"], raw=True)
    assert [word.encode("utf-8", "surrogateescape") for word in dictionary] == [b"\xc5", b"\xff\n"]
    assert all(word in dictionary for word in dictionary)
    with pytest.raises(ValueError, match="raw=True"):
        minlex.build([b"\xff"])


def test_what_is_no_word_is_not_in_it():
    dictionary = minlex.build(["a"])
    assert all(thing not in dictionary for thing in (None, 1, ("a",), "\ud800"))
    assert type("Word", (str,), {})("a") in dictionary
    assert dictionary and not minlex.build([])


def test_values_are_as_a_dicts():
    pairs = [("a", b"1"), ("ab", b""), ("abc", b"\0\xff"), ("a", b"2")]
    dictionary = minlex.build(pairs, values=True)
    assert dict(dictionary.items()) == dict(pairs) and list(dictionary.items("abc")) == [pairs[2]]
    assert (dictionary["ab"], dictionary.get("b"), dictionary.get("b", 0)) == (b"", None, 0)
    with pytest.raises(KeyError, match="'b'"):
        dictionary["b"]


def test_fuzzy_search_and_completion():
    dictionary = minlex.build([("car", 5), ("cart", 2**64 - 1), ("Čar", 7), ("car", 1)],
                              weights=True)
    assert dictionary.complete("car") == [("cart", 2**64 - 1), ("car", 6)]
    assert [found.word for found in dictionary.complete("car", 2, distance=1)] == ["cart", "Čar"]
    assert dictionary.fuzzy("cra") == [minlex.Match("car", 1)]
    assert dictionary.fuzzy("cra", transpositions=False) == []
    assert dictionary.fuzzy("car", 0, ignore_case=True, ignore_accents=True) == [
        ("car", 0), ("Čar", 0)]
    assert list(dictionary.prefix("č", ignore_case=True)) == ["Čar"]
    assert (dictionary.weight("Čar"), dictionary.weight("x")) == (7, None)


def test_spelling():
    dictionary = minlex.build(["žena", "and", "man"])
    text = "Žena 😀 adn\nmann"
    assert dictionary.check(text) == [("adn", 7, 1, 8), ("mann", 11, 2, 1)]
    assert [wrong.offset for wrong in dictionary.check(text.encode())] == [11, 15]
    assert dictionary.suggest("Zena", 1) == ["Žena"] and dictionary.accepts("ŽENA")
    speller = minlex.Speller(dictionary, added=["adn"], costs="qqq man 1")
    speller.forbid("žena")
    assert [wrong.word for wrong in speller.check(text)] == ["Žena", "mann"]
    assert speller.suggest("qqq", 1) == ["man"] and dictionary.accepts("žena")


def test_markup_and_several_dictionaries():
    speller = minlex.Speller(minlex.build(["žena"]), also=[minlex.build(["man"])])
    speller = pickle.loads(pickle.dumps(speller))
    text = "<p class=x>&zcaron;ena man man m&aacute;n"
    assert speller.check(text, markup="html") == [("mán", 31, 1, 32)]
    assert len(speller.check(text, markup="auto", file_name="a.htm", doubled_words=True)) == 2
    with pytest.raises(ValueError, match="markdown"):
        speller.check(text, markup="md")
    with pytest.raises(TypeError):
        minlex.Speller(minlex.build([]), also=["en_US"])


def test_compile_stores_costs(tmp_path):
    (tmp_path / "list").write_text("man\nqqqa\n")
    (tmp_path / "costs").write_text("qqq man 1\n")
    assert minlex.compile(tmp_path / "list", tmp_path / "d").suggest("qqq", 1) == ["qqqa"]
    fitted = minlex.compile(tmp_path / "list", tmp_path / "e", costs=tmp_path / "costs")
    assert fitted.suggest("qqq", 1) == ["man"]


def test_files_are_those_of_the_program(tmp_path):
    (tmp_path / "list").write_bytes("žena \r\nmuž\r\n".encode("latin2"))
    compiled = minlex.compile(tmp_path / "list", tmp_path / "d", encoding="latin2", ids=True)
    minlex.build(["muž", "žena"], ids=True).save(tmp_path / "e")
    assert (tmp_path / "d").read_bytes() == (tmp_path / "e").read_bytes() == bytes(compiled)
    assert list(minlex.Dictionary.from_bytes(bytearray(bytes(compiled)))) == ["muž", "žena"]


def test_hunspell_files_and_their_warnings(tmp_path):
    (tmp_path / "x.aff").write_text("SFX S Y 1\nSFX S 0 s .\nCOMPOUNDMIN a\n")
    (tmp_path / "x.dic").write_text("1\ncat/S\n")
    with pytest.warns(UserWarning, match="x.aff:3"):
        assert list(minlex.compile([tmp_path / "x.dic"], tmp_path / "d")) == ["cat", "cats"]


@pytest.mark.parametrize("action, error", [
    (lambda d: minlex.Dictionary("/no/such/file"), FileNotFoundError),
    (lambda d: minlex.Dictionary(__file__), minlex.FormatError),
    (lambda d: minlex.Dictionary.from_bytes(bytes(d)[:-1]), minlex.FormatError),
    (lambda d: d.save("/no/such/file"), FileNotFoundError),
    (lambda d: d.id("a"), minlex.UnsupportedError), (lambda d: d.items(), minlex.UnsupportedError),
    (lambda d: d.grep("("), ValueError), (lambda d: d.fuzzy("a", 8), minlex.Error),
    (lambda d: d.fuzzy("a", max_work=1), minlex.LimitError),
    (lambda d: minlex.build(["a" * 65536]), minlex.LimitError),
    (lambda d: minlex.build("word"), TypeError), (lambda d: d.contains_many("word"), TypeError),
    (lambda d: minlex.build([1]), TypeError),
    (lambda d: minlex.build(["ab"], values=True), TypeError),
    (lambda d: minlex.build({"a": -1}, weights=True), ValueError),
    (lambda d: minlex.build({"a": 0.5}, weights=True), TypeError),
    (lambda d: minlex.build(1 // 0 for _ in "a"), ZeroDivisionError),
    (lambda d: minlex.build([], layout="tiny"), ValueError)])
def test_errors(action, error):
    with pytest.raises(error):
        action(minlex.build(["a", "b"]))


def test_the_stubs_name_what_there_is():
    stubs = ast.parse((Path(minlex.__file__).parent / "_minlex.pyi").read_text())
    classes = [node for node in stubs.body if isinstance(node, ast.ClassDef)]
    assert [node.name for node in classes] == ["Dictionary", "Speller", "Store"]
    for node in classes:
        members = vars(getattr(minlex, node.name))
        assert {name for name in members if not name.startswith("_")} == {
            method.name for method in node.body if not method.name.startswith("_")}
        for method in (method for method in node.body if not method.name.startswith("_")):
            names = [argument.arg for argument in method.args.args + method.args.kwonlyargs]
            text = getattr(getattr(minlex, node.name), method.name).__doc__
            assert all(f"{name}: " in text for name in names if name != "self"), method.name


def test_the_examples_in_the_docs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = (ROOT / "docs/python.md").read_text().replace("```", "")
    result = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, "", "", 0))
    assert result.attempted > 10 and result.failed == 0


def test_dict_takes_values():
    pairs = {"ab": b"1", "cd": b"2"}
    dictionary = minlex.build(pairs, values=True)
    assert dict(dictionary) == {**dictionary} == pairs
    assert list(dictionary.values()) == [b"1", b"2"]


def test_odd_arguments():
    class Index:
        def __index__(self):
            return 1

    dictionary = minlex.build(["", "car"], ids=True)
    assert dictionary.contains_many(["\ud800", "car", bytearray(b"car")]) == [False, True, True]
    assert dictionary.word(Index()) == "car" and dictionary.suggest("cra", None) == ["car"]
    with pytest.raises(minlex.InputError, match="surrogate"):
        dictionary.prefix("\ud800")


def test_compile_takes_paths_as_open_does(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    minlex.build(["kept"]).save("-")
    (tmp_path / "t").write_text("a\t1\na\t2\n")
    for inputs in ([], "t\0x"):
        with pytest.raises(ValueError, match="nothing to compile|null byte"):
            minlex.compile(inputs, "-")
    assert list(minlex.Dictionary("-")) == ["kept"]
    assert minlex.compile("t", "d", values=True, repeats="last", temp_dir=".")["a"] == b"2"
    assert list(minlex.compile("t", "d", as_words=True, threads=1)) == ["a\t1", "a\t2"]


def test_errors_and_warnings_name_keywords_and_no_flags(tmp_path):
    def compiling(content, **options):
        (tmp_path / "list").write_bytes(content)
        return minlex.compile(tmp_path / "list", tmp_path / "d", **options)

    words = minlex.build(["a", "b"])
    for remedy, action in {
        "`ids=True`": lambda: words.id("a"),
        "`values=True`": lambda: words.get("a"),
        "`max_work`": lambda: words.fuzzy("a", max_work=1),
        "`minlex.compile()`": lambda: minlex.Dictionary.from_bytes(b"a list"),
        "`encoding`": lambda: compiling(b"caf\xe9\n"),
        "`weights=True`": lambda: compiling(b"a\t1\nb\t2\n"),
        "`repeats`": lambda: compiling(b"a\tx\na\ty\n", values=True),
        "`word_column`": lambda: compiling(b"word,count\na,1\n", word_column="term"),
        "`temp_dir`": lambda: compiling(b"a\n", temp_dir=tmp_path / "none"),
        "`print(*Dictionary(path))`": lambda: compiling(bytes(words)),
    }.items():
        with pytest.raises((minlex.Error, OSError), match=re.escape(remedy)) as raised:
            action()
        assert "--" not in str(raised.value)
    with pytest.warns(UserWarning, match="pass `as_words=True`"):
        compiling(b"a\t1\nb\t2\nTotal\t3\n", weights=True)


@pytest.mark.parametrize("seed", range(5))
def test_scanning_finds_what_re_finds(seed):
    pick = random.Random(seed)
    words = sorted(set(random_words(pick, 30)) - {""}, key=len, reverse=True)
    text = "".join(pick.choices(LETTERS, k=2000))
    dictionary = minlex.build(words)
    pattern = "|".join(map(re.escape, words))
    assert [one[:3] for one in dictionary.scan(text)] == [
        (*match.span(), match[0]) for match in re.finditer(pattern, text)]
    large = (text + "?").encode() * 300
    in_bytes = [(*match.span(), match[0].decode(), None, None)
                for match in re.finditer(pattern.encode(), large)]
    assert dictionary.scan(large) == list(dictionary.scan_file(io.BytesIO(large))) == in_bytes


def test_scanning_options_and_suffixes():
    dictionary = minlex.build({"com": "x", "évil.com": "y"}, values=True, fuzzy_index=True,
                              miss_filter=True)
    dictionary.verify()
    assert dictionary.has_fuzzy_index and dictionary.has_miss_filter
    assert not minlex.build(["a"], miss_filter=True).has_fuzzy_index
    assert dictionary.scan("😀 E\u0301VIL.com", ignore_case=True, whole_words=True, ids=True,
                           values=True) == [minlex.Occurrence(2, 11, "évil.com", 1, b"y")]
    assert len(dictionary.scan("evil.com", overlapping=True, ignore_accents=True)) == 2
    assert dictionary.suffixes_of("a.évil.com", at=".") == ["com", "évil.com"]
    assert dictionary.longest_suffix_of("A.ÉVIL.COM", at=".", ignore_case=True) == "évil.com"
    assert dictionary.longest_suffix_of("telecom", at=".") is None
    with pytest.raises(TypeError, match="binary mode"):
        next(dictionary.scan_file(io.StringIO("com")))
    with pytest.raises(TypeError, match="open"):
        dictionary.scan_file("hosts.txt")
