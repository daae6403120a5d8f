"""Lemmas, explanations and what a dictionary records, in the Python package."""

import pickle
import random
import types

import pytest

import minlex

ABOUT = {"licence": "MIT", "note": '"ž" = 😀', "empty": ""}


@pytest.fixture
def compile_table(tmp_path):
    def compile_rows(rows, **options):
        (tmp_path / "t.tsv").write_bytes("".join("\t".join(row) + "\n" for row in rows).encode())
        return minlex.compile(tmp_path / "t.tsv", tmp_path / "t.dawg", analyses=True, **options)
    return compile_rows


@pytest.fixture
def english(tmp_path):
    (tmp_path / "en.aff").write_text("SFX S Y 2\nSFX S 0 s [^y] is:pl\nSFX S y ies y is:pl\n")
    (tmp_path / "en.dic").write_text("2\ncity/S po:noun\nmice st:mouse\n")
    return minlex.compile(tmp_path / "en.dic", tmp_path / "en.dawg", analyses=True)


@pytest.mark.parametrize("layout", ["fast", "compact"])
@pytest.mark.parametrize("seed", range(10))
def test_a_table_gives_its_rows_back(compile_table, seed, layout):
    pick = random.Random(seed)
    words = ["".join(pick.choices("abéèž本😀", k=pick.randint(1, 6))) for _ in range(150)]
    words += [pick.choice(["", "ne", "é"]) + word[:-1] + pick.choice("aéè") for word in words]
    rows = sorted({(pick.choice([words[number + 150], pick.choice(words)]), words[number],
                    pick.choice(["", "n", "ž, pl"])) for number in pick.choices(range(150), k=400)})
    dictionary = compile_table(rows, layout=layout, ids=seed % 2 == 0)
    dictionary.verify()
    forms = sorted({form for form, _, _ in rows})
    assert dictionary.has_analyses and list(dictionary) == forms and len(dictionary) == len(forms)
    for word in words:
        assert (word in dictionary) == (word in forms)
        assert dictionary.analyze(word) == [row[1:] for row in rows if row[0] == word]
        expected = [(form, tags) for form, lemma, tags in rows if lemma == word]
        assert dictionary.forms(word) == expected and dictionary.forms(word, 1) == expected[:1]


def test_hunspell_files(english):
    (reading,), (form, _) = english.analyze("Cities"), english.forms("city")
    assert type(reading) is minlex.Reading and type(form) is minlex.Form
    assert (reading.lemma, reading.tags) == ("city", "po:noun is:pl")
    assert (form.form, form.tags) == ("cities", "po:noun is:pl")
    assert english.analyze(b"mice") == [("mouse", "")]
    assert english.analyze("") == english.forms("") == english.forms("city", limit=0) == []
    with pytest.raises(minlex.LimitError, match="max_work"):
        english.forms("city", max_work=1)


def test_why(english):
    assert english.why("city") == minlex.Explanation(True, ['"city" is the stem "city"'])
    speller = minlex.Speller(english, forbidden=["city"])
    speller.add("pony/city")
    for one in (speller, pickle.loads(pickle.dumps(speller))):
        assert one.why("city") == (False, ['"city" is forbidden by the personal list'])
        assert one.why("ponies") == (True, [
            '"ponies" is the stem "pony" with the suffix "ies" in place of "y" (flag S)',
            "that stem is in the personal list, with a model"])
    assert english.why("ponies") == (False, ['"ponies" is not in the dictionary'])


def test_a_dictionary_without_analyses_says_so():
    plain = minlex.build(["cat"])
    assert (plain.has_analyses, plain.language, plain.about) == (False, None, {})
    assert plain.why("cat") == (True, ['"cat" is listed in the dictionary'])
    for call in (plain.analyze, plain.forms):
        with pytest.raises(minlex.UnsupportedError, match="`analyses=True`"):
            call("cat")


@pytest.mark.parametrize("layout", ["fast", "compact"])
def test_copies_keep_the_readings_and_the_record(compile_table, tmp_path, layout):
    compiled = compile_table([("cats", "cat", "pl")], layout=layout, language="en-GB",
                             about=types.MappingProxyType(ABOUT))
    compiled.save(tmp_path / "saved.dawg")
    for one in (compiled, minlex.Dictionary(tmp_path / "saved.dawg"),
                pickle.loads(pickle.dumps(compiled))):
        assert (one.language, one.about) == ("en-GB", ABOUT)
        assert one.analyze("cats") == [("cat", "pl")]


@pytest.mark.parametrize("options, error, text", [
    ({"language": "pt BR"}, ValueError, "`language`"),
    ({"about": {"": "x"}}, ValueError, "`about`"),
    ({"about": {"a": "b\nc"}}, ValueError, "`about`"), ({"about": {"a": 1}}, TypeError, "str"),
    ({"weights": True}, ValueError, "`analyses=True`")])
def test_bad_arguments(compile_table, tmp_path, options, error, text):
    with pytest.raises(error, match=text):
        compile_table([("cats", "cat", "pl")], **options)
    assert not (tmp_path / "t.dawg").exists()


def test_a_bad_row_is_named(compile_table):
    with pytest.raises(minlex.InputError, match="t.tsv:2: "):
        compile_table([("cats", "cat", "pl"), ("dogs",)])
