"""`minlex fa`, beside OpenFst's own programs."""

import gzip
import random
import re
import subprocess

import pytest

from conftest import ROOT


def shell(minlex, command, status=0):
    script = command.replace("minlex ", f"{minlex.program} ")
    done = subprocess.run(["bash", "-o", "pipefail", "-c", script], cwd=minlex.folder,
                          capture_output=True, text=True, timeout=120)
    assert done.returncode == status, (command, done.stderr)
    return done.stdout


def random_automaton(generator):
    size = generator.randint(3, 8)
    lines = [f"{generator.randrange(size) if arc else 0} {generator.randrange(size)} "
             f"{generator.choice([0, 1, 1, 2, 2, 1000])}" for arc in range(3 * size)]
    return "\n".join(lines + [str(state) for state in generator.sample(range(size), 2)]) + "\n"


OPENFST_MINIMAL = "fstrmepsilon | fstdeterminize | fstminimize"


@pytest.mark.parametrize("ours, theirs", [
    ("determinize a", "cat a.fst"), ("minimize a --algorithm moore", "cat a.fst"),
    ("minimize a --algorithm brzozowski --complete", "cat a.fst"), ("trim a", "cat a.fst"),
    ("remove-epsilon a --algorithm after", "cat a.fst"),
    ("reduce a --algorithm preorder", "cat a.fst"),
    ("union a b", "fstunion a.fst b.fst"), ("concat a b", "fstconcat a.fst b.fst"),
    ("star a", "fstclosure a.fst"), ("reverse a", "fstreverse a.fst"),
    ("intersect a b", "fstarcsort a.fst | fstintersect - b.fst"),
    ("difference a b", f"cat b.fst | {OPENFST_MINIMAL} | fstarcsort | fstdifference a.fst -")])
def test_openfst_reads_our_result_and_we_read_its(minlex, ours, theirs):
    generator = random.Random(ours)
    for name in "ab":
        minlex.write(name, random_automaton(generator))
        shell(minlex, f"fstcompile --acceptor {name} {name}.fst")
    shell(minlex, f"minlex fa {ours} -o ours && {theirs} | {OPENFST_MINIMAL} > theirs.fst && "
          f"fstcompile --acceptor ours | {OPENFST_MINIMAL} | fstequivalent - theirs.fst && "
          "fstprint --acceptor theirs.fst > theirs && "
          "minlex fa minimize ours | minlex fa isomorphic - theirs")


def test_the_examples_in_the_docs(minlex):
    text = (ROOT / "docs/automata.md").read_text()
    examples = [example for block in re.findall("```console\n(.*?)```", text, re.S)
                for example in re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", block, re.M)]
    assert len(examples) > 8
    for command, output in examples:
        assert shell(minlex, command, 1 if re.search(r"\bno$", output, re.M) else 0) == output


def test_the_docs_list_every_subcommand(minlex):
    names = re.findall(r"^  ([a-z][a-z-]+) ", minlex.run("fa", "--help").stdout.decode(), re.M)
    text = (ROOT / "docs/automata.md").read_text()
    assert len(names) > 30 and [name for name in names if f"`{name}" not in text] == []


@pytest.mark.parametrize("command, output, status", [
    ("run loop '' ab aba", "\tyes\nab\tyes\naba\tno\n", 1),
    ("run loop --labels '97 98'", "97 98\tyes\n", 0),
    ("empty loop", "no\n", 1), ("empty none", "yes\n", 0), ("finite loop", "no\n", 1),
    ("count loop", "infinite\n", 0), ("count loop --length 5", "3\n", 0), ("count none", "0\n", 0),
    ("included none loop", "yes\n", 0), ("included loop none", "no\nloop\t\t\n", 1),
    ("unambiguous loop", "yes\n", 0), ("bounded-advice loop", "yes\n", 0),
    ("measure loop --word abb", "advice\t0\nleaves\t1\nambiguity\t0\n", 0),
    ("canonical loop", "0\t1\t97\n0\n1\t0\t98\n", 0), ("minimize none", "", 0),
    ("minimize none --complete --alphabet a", "0\t0\t97\n", 0),
    ("complement none --alphabet '5' --labels", "0\t0\t5\n0\n", 0),
    ("complete loop | minlex fa info - | head -2", "states\t3\ntransitions\t6\n", 0),
    ("kmp aab | minlex fa to-regex - | xargs minlex fa from-regex | minlex fa run - baaab",
     "baaab\tyes\n", 0),
    ("from-words list --algorithm watson | minlex fa to-regex - --textbook", "(a+b)c\n", 0),
    ("from-words list | minlex fa minimize - --algorithm revuz | minlex fa count -", "2\n", 0),
    ("from-dictionary d.dawg | minlex fa to-regex -", "[ab]c\n", 0),
    ("from-regex '(aaa)*a?a?' | minlex fa minimize - --algorithm unary", "0\t0\t97\n0\n", 0)])
def test_answers(minlex, command, output, status):
    minlex.write("loop", "7 3 97\n3 7 98\n7\n")
    minlex.write("none", "")
    minlex.compile(minlex.read(minlex.write("list", "ac\nbc\n")))
    assert shell(minlex, f"minlex fa {command}", status) == output


def test_a_file_as_people_save_it(minlex):
    text = "0 1 97\r\n1 0 98\r\n0\r\n"
    for content in [text.encode("utf-16"), text.encode("utf-8-sig"), gzip.compress(text.encode())]:
        assert minlex.lines("fa", "to-regex", "-", stdin=content) == ["(ab)*"]


def test_labels_stay_text_in_dot(minlex):
    minlex.write("a", "".join(f"0 {i} {ord(c)}\n" for i, c in enumerate('"\\&<\n\u017e', 1)))
    drawing = shell(minlex, "minlex fa dot a --characters | dot -Tsvg")
    texts = set(re.findall(">([^<>]+)</text>", drawing))
    assert {"&quot;", "\\", "&amp;", "&lt;", "#10", "ž"} < texts


def test_errors(minlex):
    minlex.write("nfa", "0 1 97\n0 0 97\n1 1 0\n1\n")
    shell(minlex, "fstcompile --acceptor nfa nfa.fst")
    for arguments, said in [
            ("minimize nfa.fst", "fstprint --acceptor"),
            ("minimize missing", "missing: cannot open"),
            ("canonical nfa", "nfa: the automaton is not deterministic"),
            ("union nfa", "two automata"),
            ("equivalent - -", "only once"), ("minimize nfa --rounds", "--algorithm moore"),
            ("minimize nfa --algorithm revuz", "cycle"),
            ("minimize nfa --algorithm best", "hopcroft"),
            ("measure nfa", "--word or --length"), ("measure nfa --length 3", "ε-arcs"),
            ("determinize nfa --max-states 1", "--max-states"),
            ("run nfa --labels x", "not a label"),
            ("from-grammar nfa -o nfa", "would replace"), ("dot nfa -o nfa", "would replace")]:
        assert said in minlex.error("fa", *arguments.split()), arguments
