"""Hunspell dictionaries that are stored as linked stems and endings."""

import random
from subprocess import DEVNULL, PIPE

import pytest

from verdicts import wrong_for_hunspell, wrong_for_minlex

RESPELLING = ["ICONV 1", "ICONV ab ĳ", "OCONV 1", "OCONV ĳ ab"]


def write_pair(minlex, aff, stems):
    minlex.write("d.aff", "\n".join(["SET UTF-8", *aff]) + "\n")
    return minlex.write("d.dic", "\n".join([str(len(stems)), *stems]) + "\n")


def tangled_dictionary(generator):
    """Affixes strip and read past short stems, and a combining accent joins what stands before."""
    letters = generator.choice(["abé", "aeé\u0301", "aĳ語"])

    def text(least, most):
        return "".join(generator.choices(letters, k=generator.randint(least, most)))

    def flags(choices):
        return "".join(generator.sample(choices, generator.randint(0, len(choices))))

    aff = ["NEEDAFFIX N", "KEEPCASE K", "FORBIDDENWORD F", *generator.choice([[], ["FULLSTRIP"]]),
           *(RESPELLING if "ĳ" in letters else [])]
    for kind, flag, continuations in [("PFX", "P", "S"), ("PFX", "Q", ""), ("SFX", "R", "PTU"),
                                      ("SFX", "S", "TN"), ("SFX", "T", ""), ("SFX", "U", "")]:
        aff.append(f"{kind} {flag} {generator.choice('YYN')} 4")
        aff += [f"{kind} {flag} {text(0, 1) or 0} {text(0, 2) or 0}/{flags(continuations)}Z "
                f"{generator.choice(['.', '.', text(1, 3), '[^a].'])}" for _ in range(4)]
    return aff, [generator.choice([str, str, str, str.upper])(text(1, 3)) + "/Z" + flags("PQRST") +
                 generator.choice(["", "", "", "N", "K", "F"]) for _ in range(12)]


def answer(minlex, name, query, words):
    process = minlex.start(query[0], name, *query[1:], stdin=PIPE, stdout=PIPE, text=True)
    output, _ = process.communicate("\n".join(words), timeout=120)
    assert process.returncode in (0, 1)
    return process.returncode, output


def test_every_query_answers_as_the_minimal_automaton_does(minlex):
    for seed in range(60):
        generator = random.Random(seed)
        dic = write_pair(minlex, *tangled_dictionary(generator))
        more = ["--analyses", "--layout", generator.choice(["fast", "compact"])]
        minlex.run("compile", dic, "-o", "minimal", *more)
        minlex.run("compile", dic, "-o", "linked", "--linked", *more)
        words = minlex.lines("list", "minimal")
        assert minlex.lines("list", "linked") == words, seed
        asked = [shape(word) for word in generator.sample(words, min(len(words), 8))
                 for shape in (str, str.upper, lambda word: word[1:] + "a")]
        query = generator.choice([["contains"], ["check", "--words"], ["suggest"], ["analyze"],
                                  ["scan", "-i"], ["fuzzy", asked[0], "--distance", "2"],
                                  ["prefix", asked[0][0], "--count"], ["grep", ".*a."]])
        minlex.run("verify", "linked")
        ours, theirs = (answer(minlex, name, query, asked) for name in ("linked", "minimal"))
        assert ours == theirs, (seed, query)


def test_a_dictionary_whose_minimal_automaton_is_too_large_is_linked(minlex):
    generator = random.Random(1)

    def text():
        return "".join(generator.choices("abcdefgh", k=6))

    endings = {flag: [text() for _ in range(100)] for flag in range(1, 101)}
    stems = {text(): generator.sample(sorted(endings), 15) for _ in range(5000)}
    dic = write_pair(minlex, ["FLAG num", *(
        f"SFX {flag} Y 100\n" + "\n".join(f"SFX {flag} 0 {ending} ." for ending in all_endings)
        for flag, all_endings in endings.items())],
        [f"{stem}/{','.join(map(str, flags))}" for stem, flags in stems.items()])
    options = ["compile", dic, minlex.write("more.txt", "extra\n"), "-o", "d", "--memory", "30M"]
    assert "raise --memory" in minlex.error(*options, "--ids")
    message = minlex.error(*options, minlex.write("long.txt", "a" * 2048))
    assert "2,047" in message and "raise --memory" in message and "--linked" not in message
    summary = minlex.run(*options).stderr.decode()
    assert "holds linked stems and endings" in summary and "uncounted words" in summary
    words = [stem + generator.choice(endings[generator.randint(1, 100)]) for stem in stems]
    wrong = wrong_for_hunspell(minlex.folder / "d", words)
    assert 0 < len(wrong) < len(words)
    assert wrong_for_minlex(minlex, "d", [*words, "extra"]) == wrong


@pytest.mark.parametrize("search", [
    ["grep", "d", ".*xy"], ["fuzzy", "d", "word77xyzz", "--distance", "2"],
    ["prefix", "d", "word1", "--count"]])
def test_a_search_pays_for_the_links(minlex, search):
    dic = write_pair(minlex, ["SFX A Y 1", "SFX A 0 xy ."], [f"word{n}/A" for n in range(100)])
    minlex.run("compile", dic, "-o", "d")
    steps = next(2 ** power for power in range(20) if minlex.start(
        *search, "--max-work", str(2 ** power), stdout=DEVNULL, stderr=DEVNULL).wait() == 0)
    expected = minlex.lines(*search)
    minlex.run("compile", dic, "-o", "d", "--linked")
    assert b"raise --max-work" in minlex.run(*search, "--max-work", str(steps), status=2).stderr
    assert minlex.lines(*search, "--max-work", str(1000 * steps)) == expected


@pytest.mark.parametrize("command", [
    ["update", "d", "--add", "d.aff"], ["convert", "d", "--layout", "compact", "-o", "e"],
    ["union", "d", "d", "-o", "e"], ["diff", "d", "d"], ["dot", "d"],
    ["fa", "from-dictionary", "d"]])
def test_a_job_that_needs_the_minimal_automaton_says_so(minlex, command):
    minlex.run("compile", write_pair(minlex, [], ["word"]), "-o", "d", "--linked")
    assert "d: the dictionary holds linked stems and endings" in minlex.error(*command)


@pytest.mark.parametrize("aff, options, reason", [
    ([], ["--ids"], "ids"), ([], ["--fuzzy-index"], "fuzzy index"),
    ([], ["--miss-filter"], "miss filter"), ([], ["--regex", "a"], "patterns"),
    ([], ["--frequencies", "d.aff"], "weights"), ([], ["--as-words"], "need a Hunspell dictionary"),
    (["COMPLEXPREFIXES"], [], "COMPLEXPREFIXES")])
def test_what_cannot_be_linked_is_refused(minlex, aff, options, reason):
    dic = write_pair(minlex, aff, ["word"])
    message = minlex.error("compile", dic, "-o", "d", "--linked", *options)
    assert reason in message and "leave out --linked" in message
