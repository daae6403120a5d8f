"""The parallel compiler gives what one thread does. `scripts/test --race` runs this under TSan."""

import random

import pytest


def many_words(count):
    pick = random.Random(1)
    return [f"{pick.getrandbits(24):x}-{pick.choice(['ending', 'žena', 'a' * 20])}"
            for _ in range(count)]


@pytest.mark.parametrize("options", [[], ["--memory", "40M"], ["--layout", "compact", "--ids"]])
@pytest.mark.parametrize("arrange", [list, sorted])
def test_any_number_of_threads_writes_the_same_words(minlex, arrange, options):
    words = arrange(many_words(40_000) * 5)
    text = "\n".join(words)
    assert minlex.compile(text, "--threads", "4", *options) == minlex.compile(
        text, "--threads", "1", *options, output="alone")
    assert minlex.lines("list", "d.dawg") == sorted(set(words))


def test_the_first_error_is_reported_whichever_thread_finds_it(minlex):
    lines = many_words(40_000) * 5
    lines[90_000] = lines[190_000] = "a\x01b"
    minlex.write("list", "\n".join(lines))
    assert "list:90001:" in minlex.error("compile", "list", "-o", "d", "--threads", "4")
