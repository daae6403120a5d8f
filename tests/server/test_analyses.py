"""Why, Analyze, Forms and what a dictionary records, by gRPC, JSON and `minlex query`."""

import shlex
import subprocess

import pytest

from harness import PATIENCE, PROGRAM, Server, compile_words, pb, refusal

FORMS = sorted((f"žen{ending}", tags) for ending in ["a", "y", "ami", "ou"] for tags in ["", "f;1"])
ABOUT = {"licence": "MIT", "note": '"ž" \\ <b>'}
COMMANDS = """
analyze cs ženy Ženami q z\u030cenou žena ženy ''
analyze en cities Footballs
analyze cs
forms cs žena
forms cs z\u030cena --limit 4
forms cs q
forms en city
why en Cities
why en footballs
why en citys
why en ponies -p own
why en city -p own
why plain cat
info cs
info cs --json
info plain --json
""".strip().split("\n")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("analyses")
    compile_words(folder / "cs.dawg", [f"{form}\tžena\t{tags}".encode() for form, tags in FORMS],
                  "--analyses", "--layout=compact", "--language=cs-CZ",
                  *(f"--about={key}={value}" for key, value in ABOUT.items()))
    compile_words(folder / "plain.dawg", [b"cat"])
    (folder / "en.aff").write_text(
        "COMPOUNDFLAG C\nSFX S Y 2\nSFX S 0 s [^y] is:pl\nSFX S y ies y is:pl\n")
    (folder / "en.dic").write_text("3\ncity/S po:noun\nfoot/C\nball/CS\n")
    (folder / "own").write_text("pony/city\n*city\n")
    assert run(folder, "compile", "en.dic", "--analyses", "-o", "en.dawg")[0] == 0
    return folder


@pytest.fixture(scope="module")
def server(tmp_path_factory, folder):
    """Its limits are below what the commands ask, so that the client must split and page."""
    running = Server(tmp_path_factory.mktemp("server"),
                     [folder, "--max-results", 3, "--max-batch", 4])
    yield running
    running.stop()


def run(folder, *arguments):
    done = subprocess.run([PROGRAM, *arguments], input="ženy\r\n\nžena\n".encode() * 5, cwd=folder,
                          capture_output=True, timeout=PATIENCE)
    return done.returncode, done.stdout.decode(), done.stderr.decode()


@pytest.mark.parametrize("command", COMMANDS)
def test_query_gives_the_same_output_and_status(server, folder, command):
    subcommand, name, *rest = shlex.split(command)
    local = run(folder, subcommand, f"{name}.dawg", *rest)
    assert local[0] in (0, 1)
    assert run(folder, "query", server.address, subcommand, name, *rest) == local


def test_analyze(server):
    assert server.http("/v1/analyze", {"dictionary": "cs", "words": ["ženy", "q"]}) == (200, {
        "analyses": [{"readings": [{"lemma": "žena", "tags": tags} for tags in ["", "f;1"]]},
                     {"readings": []}]})
    assert server.http("/v1/analyze?dictionary=en&words=Cities")[1] == {
        "analyses": [{"readings": [{"lemma": "city", "tags": "po:noun is:pl"}]}]}


def test_forms_come_in_pages(server):
    request, pages = {"dictionary": "cs", "lemma": "žena"}, []
    for _ in range(3):
        pages.append(server.http("/v1/forms", request)[1])
        request["page_token"] = pages[-1]["next_page_token"]
    assert [page["truncated"] for page in pages] == [True, True, False]
    assert [(one["form"], one["tags"]) for page in pages for one in page["forms"]] == FORMS
    assert server.http("/v1/forms?dictionary=en&lemma=city&limit=1")[1]["forms"] == [
        {"form": "cities", "tags": "po:noun is:pl"}]


def test_one_callers_words_do_not_reach_the_next(server):
    request = {"dictionary": "en", "word": "ponies"}
    own = request | {"added_words": ["pony/city"]}
    assert server.http("/v1/why", own)[1] == {"correct": True, "reasons": [
        '"ponies" is the stem "pony" with the suffix "ies" in place of "y" (flag S)',
        "that stem is in the personal list, with a model"]}
    assert server.http("/v1/why", own | {"forbidden_words": ["ponies"]})[1] == {
        "correct": False, "reasons": ['"ponies" is forbidden by the personal list']}
    assert server.http("/v1/why", request)[1] == {"correct": False, "reasons": [
        '"ponies" is not in the dictionary, and is no compound that the rules allow']}


def test_facts(server, lookup):
    expected = [(True, "cs-CZ", ABOUT), (True, "", {}), (False, "", {})]
    listed = lookup.ListDictionaries(pb.ListDictionariesRequest()).dictionaries
    assert [(one.analyses, one.language, dict(one.about)) for one in listed] == expected
    assert [(one["analyses"], one["language"], one["about"])
            for one in server.http("/v1/dictionaries")[1]["dictionaries"]] == expected


def test_refusals(server, folder, lookup):
    token = lookup.Forms(pb.FormsRequest(dictionary="cs", lemma="žena".encode())).next_page_token
    for call, request, status, text in [
            (lookup.Analyze, pb.AnalyzeRequest(dictionary="plain", words=[b"cat"]),
             "FAILED_PRECONDITION", "--analyses"),
            (lookup.Forms, pb.FormsRequest(dictionary="plain", lemma=b"cat"),
             "FAILED_PRECONDITION", "--analyses"),
            (lookup.Analyze, pb.AnalyzeRequest(dictionary="cs", words=[b"a"] * 5),
             "RESOURCE_EXHAUSTED", "--max-batch"),
            (lookup.Forms, pb.FormsRequest(dictionary="cs", lemma=b"q", page_token=token),
             "INVALID_ARGUMENT", "token"),
            (lookup.Why, pb.WhyRequest(dictionary="fr", word=b"a"), "NOT_FOUND", "fr")]:
        found_status, message = refusal(call, request)
        assert found_status == status and text in message, message
    status, output, message = run(folder, "query", server.address, "analyze", "plain", "cat")
    assert (status, output) == (2, "") and "no analyses; compile it with --analyses" in message


def test_words_that_are_not_text(lookup):
    for word in [b"\xff", b"city\x00", b"a" * 70_000]:
        assert not lookup.Why(pb.WhyRequest(dictionary="en", word=word)).correct
        for name in ["cs", "en"]:
            assert not lookup.Forms(pb.FormsRequest(dictionary=name, lemma=word)).forms
            assert list(lookup.Analyze(pb.AnalyzeRequest(dictionary=name, words=[word])).analyses
                        ) == [pb.Analysis()]
