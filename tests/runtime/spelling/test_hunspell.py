"""Compiling .aff and .dic files."""

import gzip
import itertools
import random
import re
import unicodedata

import pytest

from verdicts import wrong_for_hunspell, wrong_for_minlex

AFF = """SET UTF-8
PFX U Y 1
PFX U 0 ne .
SFX S Y 2
SFX S a y [^k]a
SFX S ka ce ka
"""
DIC = "2\nžena/SU\nmatka/S\n"
FORMS = ["matce", "matka", "nežena", "neženy", "žena", "ženy"]


def compile_pair(minlex, aff, dic, *options, status=0):
    minlex.write("d.aff", aff)
    return minlex.run("compile", minlex.write("d.dic", dic), "-o", "d", *options,
                      status=status).stderr.decode()


@pytest.mark.parametrize("options", [[], ["--linked"]])
def test_the_cases_of_hunspells_own_suite(minlex, corpus, options):
    cases = sorted((corpus / "hunspell").glob("*/*.dic"))
    for dic in cases:
        if options and b"COMPLEXPREFIXES" in dic.with_suffix(".aff").read_bytes():
            continue
        good, wrong = (set(path.read_text(encoding="utf-8-sig").split()) if path.exists() else set()
                       for path in (dic.with_suffix(".good"), dic.with_suffix(".wrong")))
        warnings = minlex.run("compile", dic, "-o", "d", *options).stderr
        assert b"is not honoured" not in warnings, dic
        assert wrong_for_minlex(minlex, "d", good | wrong) == wrong, dic
    assert len(cases) == 146


def random_dictionary(generator, with_compounds):
    """Over few letters and flags, so that the rules meet."""
    def text(least, most):
        return "".join(generator.choices("abé", k=generator.randint(least, most)))

    def flags(choices, most):
        return "".join(generator.sample(choices, generator.randint(0, most)))

    lines = ["SET UTF-8", "NEEDAFFIX N", "KEEPCASE K", "FORBIDDENWORD F"]
    if with_compounds:
        lines += ["COMPOUNDMIN 2", "ONLYINCOMPOUND O", *generator.choice([
            ["COMPOUNDFLAG X"], ["COMPOUNDBEGIN X", "COMPOUNDEND Y"],
            ["COMPOUNDRULE 1", "COMPOUNDRULE X*Y?X"]])]
    for flag, kind, continuations in [("P", "PFX", ""), ("S", "SFX", "T"), ("T", "SFX", "")]:
        lines.append(f"{kind} {flag} {generator.choice('YYN')} 2")
        for _ in range(2):
            strip = generator.choice(["", "", text(1, 1)])
            condition = strip or generator.choice([".", "a", "[^a]", "[bé]"])
            more = flags(continuations, len(continuations))
            lines.append(f"{kind} {flag} {strip or 0} {text(1, 2)}{'/' if more else ''}{more} "
                         f"{condition}")
    stems = [generator.choice([str, str, str, str.capitalize, str.upper])(word) + "/" +
             flags("PST", 3) + flags("XY" if with_compounds else "ZW", 2) +
             generator.choice(["", "", "", "", "N", "K", "F", "O"])
             for word in sorted({text(2, 3) for _ in range(6)})]
    return "\n".join(lines) + "\n", "\n".join([str(len(stems)), *stems]) + "\n"


def hunspell_doubts_long_compounds(minlex):
    """After 1.7.1, it refuses one of three words or more that is a typo away from a simple word."""
    compile_pair(minlex, "COMPOUNDFLAG X\n", "3\nfoo/X\nbar/X\nfoobarfo\n")
    return bool(wrong_for_hunspell(minlex.folder / "d", ["foobarfoo"]))


@pytest.mark.parametrize("with_compounds", [False, True])
def test_random_dictionaries_agree_with_hunspell(minlex, with_compounds):
    lower = ["".join(letters) for length in range(1, 7)
             for letters in itertools.product("abé", repeat=length)]
    words = [shape(word) for word in lower for shape in (str, str.capitalize, str.upper)]
    needs_cap = hunspell_doubts_long_compounds(minlex)
    for seed in range(40):
        aff, dic = random_dictionary(random.Random(seed), with_compounds)
        if needs_cap:
            aff = aff.replace("X*Y?X", "X?Y") + "COMPOUNDWORDMAX 2\n"
        compile_pair(minlex, aff, dic)
        assert (wrong_for_minlex(minlex, "d", words) ==
                wrong_for_hunspell(minlex.folder / "d", words)), aff + dic


def test_list_prints_every_simple_form_and_no_compound(minlex):
    compile_pair(minlex, AFF + "COMPOUNDFLAG S\n", DIC)
    assert minlex.lines("list", "d") == FORMS
    assert minlex.lines("check", "d", "--words", stdin="matkaženy\nženymatka", status=1) == [
        "ženymatka"]


@pytest.mark.parametrize("save", [
    lambda text: "\ufeff" + text.replace("\n", "\r\n"),
    lambda text: text.replace("\n", "\r"),
    lambda text: text.replace("\n", " \n\n").rstrip(),
    lambda text: text.replace(" ", "\t"),
    lambda text: text.encode("utf-16"),
    lambda text: text.replace("UTF-8", "ISO8859-2").encode("iso8859-2"),
    lambda text: text.replace("UTF-8", "ISO8859-2"),
    lambda text: unicodedata.normalize("NFD", text),
    lambda text: gzip.compress(text.encode()),
    lambda text: text.replace("2\nž", "ž"),
])
def test_files_as_people_save_them(minlex, save):
    compile_pair(minlex, AFF, DIC)
    clean = minlex.read("d")
    assert "warning" not in compile_pair(minlex, save(AFF), save(DIC))
    assert minlex.read("d") == clean


@pytest.mark.parametrize("aff, dic, expected", [
    ("SET KLINGON\n", DIC, 'd.aff:1: unknown encoding "KLINGON"; name one'),
    (AFF + "SFX Z a b .\n", DIC, "d.aff:7: this rule is not under its table's first line; put"),
    (AFF + "KEEPCASE\n", DIC, "d.aff:7: KEEPCASE lacks a flag; add it"),
    (AFF, b"2\nok\n\xbeena\n", "d.dic:3: "),
])
def test_a_fault_is_named_and_the_old_file_kept(minlex, aff, dic, expected):
    minlex.write("d", "old")
    assert expected in compile_pair(minlex, aff, dic, status=2)
    assert minlex.read("d") == b"old"


@pytest.mark.parametrize("lines, expected", [
    ("COMPOUNDMIN x\n", 'd.aff:7: "x" is not a number'),
    ("COMPOUNDRULE 1\nCOMPOUNDRULE *A\n", "d.aff:8: "),
    ("SFX Z Y 1\nSFX Z 0 s [ab\n", "d.aff:8: "),
])
def test_a_line_that_hunspell_passes_over_gets_a_warning(minlex, lines, expected):
    warnings = compile_pair(minlex, AFF + lines, DIC)
    assert warnings.count("warning") == 1 and expected in warnings
    assert minlex.lines("list", "d") == FORMS


def test_a_harmless_directive_gets_no_alarm(minlex):
    assert "warning" not in compile_pair(minlex, AFF + "LANGCODE cs\nMAXDIFF 3\n", DIC)


def test_comments_are_not_words(minlex):
    compile_pair(minlex, AFF, DIC.replace("\n", "\n# A comment\n\tThe licence\n/ More\n", 1))
    assert minlex.lines("list", "d") == FORMS


def test_words_are_stored_as_people_spell_them(minlex):
    compile_pair(minlex, "SET UTF-8\nICONV 1\nICONV ij ĳ\nOCONV 1\nOCONV ĳ ij\n"
                 "SFX E Y 1\nSFX E 0 e ĳ\n", "1\nvrĳ/E\n")
    assert minlex.lines("list", "d") == ["vrij", "vrije"]
    assert wrong_for_minlex(minlex, "d", ["vrije", "vrĳe", "Vrij", "vrie"]) == {"vrie"}


def test_the_cost_follows_the_automaton_and_not_the_forms(minlex):
    headings = [("PFX", "A", ""), ("SFX", "B", "/C"), ("SFX", "C", "")]
    tables = "".join(f"{kind} {flag} Y 2000\n" +
                     "".join(f"{kind} {flag} 0 {flag}{n * 7919}{more} .\n" for n in range(2000))
                     for kind, flag, more in headings)
    summary = compile_pair(minlex, tables, "1\nword/AB\n", "--memory", "20M")
    assert f" {2001 * (1 + 2000 + 2000 * 2000)} words" in summary
    assert wrong_for_minlex(minlex, "d", ["A0wordB7919C0", "A0wordC0"]) == {"A0wordC0"}


def test_an_automaton_beyond_the_memory_is_refused_with_the_amount(minlex):
    generator = random.Random(1)
    stems = "".join(f"{generator.getrandbits(160):x}a/SU\n" for _ in range(60_000))
    message = compile_pair(minlex, AFF, "60000\n" + stems, "--memory", "20M", status=2)
    assert "--memory" in message and re.search(r"\d+ ?M", message), message


def test_lists_join_a_hunspell_dictionary_but_other_rules_do_not(minlex):
    compile_pair(minlex, AFF, DIC, minlex.write("more.txt", "muž\n"))
    assert minlex.lines("list", "d") == sorted([*FORMS, "muž"])
    minlex.write("e.aff", AFF + "COMPOUNDFLAG S\n")
    assert "e." in compile_pair(minlex, AFF, DIC, minlex.write("e.dic", DIC), status=2)


def test_changes_keep_the_rules(minlex):
    compile_pair(minlex, "COMPOUNDFLAG X\nKEEPCASE K\n", "4\nfoot/X\nball/X\nfootball\nkg/K\n")
    minlex.compile("cup\n", output="cup")
    text = "ballfoot KG cup football"
    minlex.run("union", "cup", "d", "-o", "union")
    assert minlex.lines("check", "union", stdin=text, status=1) == ["(standard input):1:10\tKG"]
    minlex.run("update", "d", "--add", "list.txt", "--remove", minlex.write("less", "football"))
    assert wrong_for_minlex(minlex, "d", text.split()) == {"KG", "football"}
    compile_pair(minlex, AFF, DIC)
    assert "different spelling rules" in minlex.error("union", "union", "d", "-o", "both")


@pytest.mark.parametrize("removal", [["update", "d", "--remove", "list.txt"],
                                     ["subtract", "d", "d.dawg", "-o", "d"]])
def test_a_removed_word_is_wrong_in_every_guise(minlex, removal):
    compile_pair(minlex, "COMPOUNDFLAG X\nSFX S Y 1\nSFX S 0 s .\n",
                 "4\nfoot/X\nball/X\nNASA/S\niPod\n")
    minlex.compile("NASA\niPod\nfootball\n")
    minlex.run(*removal)
    wrong = {"NASA", "IPOD", "IPod", "football", "Football"}
    assert wrong_for_minlex(minlex, "d", wrong | {"NASAS", "ballfoot"}) == wrong
    minlex.run("update", "d", "--add", "list.txt")
    assert wrong_for_minlex(minlex, "d", ["NASA", "Football"]) == set()
