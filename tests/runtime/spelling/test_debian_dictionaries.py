import random
from pathlib import Path

import pytest

from affixes import Affixes
from libhunspell import wrong_for_hunspell, wrong_for_minlex


@pytest.mark.parametrize("name", ["en_US", "de_DE", "fr", "pl_PL", "sk_SK"])
def test_agreement_with_hunspell(minlex, name):
    stem = Path("/usr/share/hunspell") / name
    if not stem.with_suffix(".dic").exists():
        pytest.skip(f"{stem}.dic is not installed")
    assert b"warning" not in minlex.run("compile", f"{stem}.dic", "-o", "d").stderr
    generator = random.Random(1)
    forms = generator.sample(minlex.lines("list", "d"), 2000)
    words = set(forms)
    for word, other in zip(forms, reversed(forms)):
        cut = generator.randrange(len(word))
        words |= {word.upper(), word.lower(), word.capitalize(), word[:cut] + word[cut + 1:],
                  word + other.lower(), word[:-2] + other[-2:], f"{word}-{other}"}
    words -= {""}
    wrong = wrong_for_hunspell(stem, words)
    assert len(words) / 5 < len(wrong) < len(words) * 4 / 5
    differences = wrong ^ wrong_for_minlex(minlex, "d", words)
    assert len(differences) <= len(words) / 2000, differences
    minlex.run("convert", "d", "--layout", "compact", "-o", "small")
    assert wrong ^ wrong_for_minlex(minlex, "small", words) == differences

    # Those words came from our own list, which cannot show a form that it lacks. These can.
    affixes = Affixes(stem)
    derived = {form for entry in generator.sample(affixes.stems, 1000)
               for form in affixes.forms_of(entry) if form}
    right = derived - wrong_for_hunspell(stem, derived)
    assert len(right) > max(1500, len(derived) / 4)
    assert not wrong_for_minlex(minlex, "d", right)
