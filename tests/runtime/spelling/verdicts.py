"""Which words libhunspell, the oracle, and minlex refuse."""

import sys
import unicodedata
from pathlib import Path

from conftest import ROOT

sys.path.append(str(ROOT / "bench/runtime/spelling"))
from affix_sampler import AffixSampler  # noqa: E402
from libhunspell import Hunspell  # noqa: E402


def hunspell_of(stem):
    return Hunspell(Path(f"{stem}.aff"), Path(f"{stem}.dic"))


def sample_of(stem, count):
    """Returns forms drawn from the dictionary's own rules, with near misses and case variants."""
    words = AffixSampler(Path(f"{stem}.aff"), Path(f"{stem}.dic")).words(count)
    return {word for word in words if unicodedata.is_normalized("NFC", word)}


def wrong_for_hunspell(stem, words):
    return hunspell_of(stem).wrong(words)


def wrong_for_minlex(minlex, dictionary, words, *options):
    with minlex.start("check", dictionary, "--words", *options, stdin=-1, stdout=-1) as process:
        wrong = set(process.communicate("\n".join(words).encode())[0].decode().split("\n")[:-1])
    assert process.returncode == (1 if wrong else 0)
    return wrong
