import json
import subprocess
from pathlib import Path

import pytest

# In Debian 12: words, states and transitions of the minimal automaton; bytes of `dawgdic-build -g`.
LISTS = {
    "american-english": (104334, 33232, 73867, None),
    "american-english-insane": (663473, 224607, 537188, 3451400),
    "ngerman": (356010, 105647, 190375, 1202696),
    "ukrainian": (1556100, 178611, 307488, 1921544),
    "polish": (4327699, 189394, 527748, 3351560),
}


def compile_list(minlex, name):
    path = Path("/usr/share/dict") / name
    if not path.exists():
        pytest.skip(f"{path} is not installed")
    minlex.run("compile", path, "-o", "d")
    return path, json.loads(minlex.run("info", "d", "--json").stdout)


@pytest.mark.parametrize("name", LISTS)
def test_a_debian_list(minlex, name):
    path, info = compile_list(minlex, name)
    minlex.run("verify", "d")
    in_order = subprocess.check_output(["sort", "-u", path], env={"LC_ALL": "C"})
    assert info["words"] == in_order.count(b"\n")
    words, *counts, dawgdic_bytes = LISTS[name]
    if info["words"] == words:  # Other releases have other editions of some lists.
        assert [info["states"], info["transitions"]] == counts
        assert dawgdic_bytes is None or info["bytes"] <= dawgdic_bytes
    same_words = minlex.run("list", "d").stdout == in_order
    assert same_words
    minlex.run("contains", "d", "--missing", stdin=in_order)
    for algorithm in ["auto", "sorted", "unsorted"]:
        done = minlex.run("compile", "-", "-o", "-", "--algorithm", algorithm, stdin=in_order)
        same_bytes = done.stdout == minlex.read("d")
        assert same_bytes, algorithm


def test_openfst_finds_the_same_minimal_automaton(minlex):
    path, info = compile_list(minlex, "american-english")
    trie, lines = {b"": 0}, []
    for word in path.read_bytes().splitlines():
        for end in range(1, len(word) + 1):
            if word[:end] not in trie:
                trie[word[:end]] = len(trie)
                lines.append(f"{trie[word[:end - 1]]} {trie[word[:end]]} {word[end - 1]}")
        lines.append(str(trie[word]))
    report = subprocess.check_output("fstcompile --acceptor | fstminimize | fstinfo", shell=True,
                                     input="\n".join(lines) + "\n", text=True)
    facts = dict(line.rsplit(None, 1) for line in report.splitlines())
    assert int(facts["# of states"]) == info["states"]
    assert int(facts["# of arcs"]) == info["transitions"]


@pytest.mark.parametrize("name, cfsa2_bytes", [("american-english-insane", 1381108),
                                               ("ngerman", 474810), ("ukrainian", 686757),
                                               ("polish", 1377681)])
def test_the_compact_layout_is_smaller_than_morfologiks(minlex, name, cfsa2_bytes):
    compile_list(minlex, name)
    minlex.run("convert", "d", "--layout", "compact", "-o", "small")
    assert len(minlex.read("small")) <= 0.85 * cfsa2_bytes
    minlex.run("convert", "small", "--layout", "fast", "-o", "again")
    assert minlex.read("again") == minlex.read("d")


def test_sorting_stays_within_its_memory(minlex):
    path, _ = compile_list(minlex, "polish")
    done, kilobytes = minlex.measure("compile", path, "-o", "spilled", "--memory", "32M")
    assert done.returncode == 0, done.stderr
    assert kilobytes <= 1.15 * 32 * 1024
    assert minlex.read("spilled") == minlex.read("d")
