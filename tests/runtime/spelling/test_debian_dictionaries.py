import random
from collections import defaultdict
from pathlib import Path

import pytest

from verdicts import hunspell_of, sample_of, wrong_for_hunspell, wrong_for_minlex


def installed(name):
    stem = Path("/usr/share/hunspell") / name
    if not stem.with_suffix(".dic").exists():
        pytest.skip(f"{stem}.dic is not installed")
    return stem


@pytest.mark.parametrize("name", ["en_US", "de_DE", "fr", "pl_PL", "sk_SK"])
def test_agreement_with_hunspell(minlex, name):
    stem = installed(name)
    assert b"warning" not in minlex.run("compile", f"{stem}.dic", "-o", "d").stderr
    generator = random.Random(1)
    forms = generator.sample(minlex.lines("list", "d"), 2000)
    words = set(forms)
    for word, other in zip(forms, reversed(forms)):
        cut = generator.randrange(len(word))
        words |= {word.upper(), word.lower(), word.capitalize(), word[:cut] + word[cut + 1:],
                  word + other.lower(), word[:-2] + other[-2:], f"{word}-{other}"}
    # Those words came from our own list, which cannot show a form that it lacks. These can.
    words = (words | sample_of(stem, 2000)) - {""}
    wrong = wrong_for_hunspell(stem, words)
    assert len(words) / 5 < len(wrong) < len(words) * 4 / 5
    differences = wrong ^ wrong_for_minlex(minlex, "d", words)
    assert len(differences) <= len(words) / 2000, differences
    minlex.run("convert", "d", "--layout", "compact", "-o", "small")
    assert wrong ^ wrong_for_minlex(minlex, "small", words) == differences


@pytest.mark.parametrize("name, word", [("eu", "etxeetakoak"), ("hu_HU", "házaitokban"),
                                        ("ko", "먹었습니다"), ("mn_MN", "номуудаас"), ("nl", "zijn")])
def test_rich_and_respelt_languages(minlex, name, word):
    stem = installed(name)
    minlex.run("compile", f"{stem}.dic", "-o", "d", "--memory", "2G")
    assert len(minlex.read("d")) < 30e6
    minlex.run("contains", "d", word)
    words = sample_of(stem, 1500)
    wrong = wrong_for_hunspell(stem, words)
    assert len(words) / 10 < len(wrong) < len(words) * 4 / 5
    differences = wrong ^ wrong_for_minlex(minlex, "d", words)
    assert len(differences) <= len(words) / 1000, differences


@pytest.mark.parametrize("name", ["en_US", "de_DE", "fr"])
def test_lemmas_agree_with_hunspell(minlex, name):
    stem = installed(name)
    minlex.run("compile", f"{stem}.dic", "-o", "d", "--analyses")
    oracle, words = hunspell_of(stem), sample_of(stem, 2000)
    expected = {word: lemmas for word in sorted(words - oracle.wrong(words))
                if (lemmas := oracle.lemmas(word))}
    found = defaultdict(set)
    with minlex.start("analyze", "d", stdin=-1, stdout=-1) as process:
        for line in process.communicate("\n".join(expected).encode())[0].decode().splitlines():
            word, lemma, _ = line.split("\t")
            found[word].add(lemma)
    differences = [word for word in expected if found[word] != expected[word]]
    assert len(expected) > 1500 and len(differences) <= len(expected) / 200, differences
