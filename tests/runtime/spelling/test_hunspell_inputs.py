"""What comes with a Hunspell dictionary: further stems, packages, and words with a model."""

import zipfile

import pytest

from verdicts import hunspell_of, wrong_for_minlex

AFF = "SET UTF-8\nSFX S Y 1\nSFX S 0 s .\nPFX U Y 1\nPFX U 0 un .\n"
DIC = "2\nlamp/S\nlock/SU\n"
FORMS = ["lamp", "lamps", "lock", "locks", "unlock", "unlocks"]


@pytest.fixture(autouse=True)
def pair(minlex):
    minlex.write("d.aff", AFF)
    minlex.write("d.dic", DIC)


def pack(minlex, name, members):
    with zipfile.ZipFile(minlex.folder / name, "w", zipfile.ZIP_DEFLATED) as package:
        for member, content in members.items():
            package.writestr(member, content)
    return name


@pytest.mark.parametrize("name, stems", [("extra.dic", "1\nstent/S\n"),
                                         ("extra.dic", "# Licence\n\tMIT\n1\nstent/S\n"),
                                         ("d.dic_delta", "stent/S\n")])
def test_further_stems_use_the_first_affixes(minlex, name, stems):
    minlex.run("compile", "d.dic", minlex.write(name, stems), "-o", "d")
    assert minlex.lines("list", "d") == sorted([*FORMS, "stent", "stents"])


def test_further_stems_in_ascii_get_no_warning(minlex):
    minlex.write("d.aff", AFF.removeprefix("SET UTF-8\n"))
    done = minlex.run("compile", "d.dic", minlex.write("extra.dic", "1\nstent/S\n"), "-o", "d")
    assert b"warning" not in done.stderr


def test_dictionaries_with_the_same_rules_are_united(minlex):
    for name, stem in [("a", "foot"), ("b", "ball")]:
        minlex.write(f"{name}.aff", AFF + "COMPOUNDFLAG X\n")
        minlex.run("compile", minlex.write(f"{name}.dic", f"1\n{stem}/SX\n"), "-o", name)
    minlex.run("union", "a", "b", "-o", "united")
    minlex.run("compile", "a.dic", "b.dic", "-o", "together")
    for name in ("united", "together"):
        assert minlex.lines("list", name) == ["ball", "balls", "foot", "foots"]
        assert wrong_for_minlex(minlex, name, ["footballs", "footsball"]) == {"footsball"}


@pytest.mark.parametrize("name", ["d.oxt", "d.xpi"])
def test_a_package_compiles_as_its_files_do(minlex, name):
    pack(minlex, name, {"dictionaries/d.aff": AFF, "dictionaries/d.dic": DIC, "README": "Hello",
                        "hyph_d.dic": "UTF-8\n.a2\n"})
    minlex.run("compile", name, "-o", "d")
    assert minlex.lines("list", "d") == FORMS


def test_the_language_chooses_among_a_packages_dictionaries(minlex):
    names = ["de_AT", "de_AT_old", "de_DE_frami"]
    pack(minlex, "d.oxt", {f"{name}.{kind}": text for name in names
                           for kind, text in [("aff", ""), ("dic", f"1\n{name}\n")]})
    for language, name in [("de-at", "de_AT"), ("de-DE", "de_DE_frami")]:
        minlex.run("compile", "d.oxt", "--language", language, "-o", "d")
        assert minlex.lines("list", "d") == [name]
    assert ", ".join(names) in minlex.error("compile", "d.oxt", "--language", "de", "-o", "d")


def test_a_package_without_a_dictionary_or_cut_short_is_refused(minlex):
    assert "e.oxt" in minlex.error("compile", pack(minlex, "e.oxt", {"README": "x"}), "-o", "d")
    whole = minlex.read(pack(minlex, "f.oxt", {"d.aff": AFF, "d.dic": DIC}))
    assert "f.oxt" in minlex.error("compile", minlex.write("f.oxt", whole[:-30]), "-o", "d")


@pytest.mark.parametrize("entry", ["blorp/lock", "blorp==lock"])
def test_a_word_inflects_like_its_model(minlex, entry):
    minlex.run("compile", "d.dic", "-o", "d")
    words = {"blorp", "blorps", "unblorp", "Unblorps", "blorpss", "lamps", "unlamp"}
    oracle = hunspell_of(minlex.folder / "d")
    oracle.add_like("blorp", "lock")
    assert oracle.wrong(words) == {"blorpss", "unlamp"}
    minlex.write("mine.txt", entry)
    assert wrong_for_minlex(minlex, "d", words, "-p", "mine.txt") == oracle.wrong(words)
    minlex.run("update", "d", "--add", "mine.txt")
    assert minlex.lines("list", "d") == sorted([*FORMS, "blorp", "blorps", "unblorp", "unblorps"])


def test_a_short_text_after_a_slash_is_no_model(minlex):
    minlex.run("compile", minlex.write("d.dic", "1\nh/S\n"), "-o", "d")
    minlex.run("update", "d", "--add", minlex.write("mine.txt", "km/h\nx==h\n"))
    assert minlex.lines("list", "d") == ["h", "hs", "km/h", "x", "xs"]


def test_a_model_that_is_not_read_is_named(minlex):
    warning = b'"blorp/lamp" is taken as one word'
    more = minlex.write("more.txt", "blorp/lamp\n")
    assert warning in minlex.run("compile", "d.dic", more, "-o", "d").stderr
    more = minlex.write("more.tsv", "blorp/lamp\t5\n")
    assert warning in minlex.run("update", "d", "--add", more, "--weights").stderr


def test_lists_and_tables_are_respelt_as_queries_are(minlex):
    minlex.write("d.aff", "SET UTF-8\nICONV 1\nICONV ij ĳ\nOCONV 1\nOCONV ĳ ij\n")
    minlex.run("compile", minlex.write("d.dic", "2\nzĳn\nvrĳ\n"), minlex.write("more", "bĳ\n"),
               "--frequencies", minlex.write("counts", "zĳn\t4\nzijn\t1\n"), "-o", "d")
    minlex.run("update", "d", "--add", minlex.write("more", "wĳ\n"), "--remove",
               minlex.write("less", "vrĳ\n"), "--frequencies", minlex.write("counts", "wĳ\t2\n"))
    assert minlex.lines("complete", "d", "") == ["zijn\t5", "wij\t2", "bij\t0"]
    done = minlex.run("update", "d", "--frequencies", minlex.write("counts", "zzz\t2\n"))
    assert b"counts none of the dictionary's words" in done.stderr


def test_an_unknown_model_is_named(minlex):
    minlex.run("compile", "d.dic", "-o", "d")
    done = minlex.run("update", "d", "--add", minlex.write("mine.txt", "blorp==zzz"))
    assert b'"zzz" is not a stem' in done.stderr
    assert minlex.lines("list", "d") == sorted([*FORMS, "blorp"])
