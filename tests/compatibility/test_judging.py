"""The comparisons fail when they should: on what is not listed, and on what is listed in vain."""

import pytest

from releases import RELEASES
from transcripts import ASKERS, compare, marked, parse

ADDED = [{"questions": "^info", "text": r"> new \d\n"}]
CHANGED = [{"question": "info", "answer": "> b\n"}]


@pytest.mark.parametrize("question, answer, added, changed, faults", [
    ("info", "> a\n", [], [], 0), ("info", "> b\n", [], [], 1), ("info", "> a\n? 1\n", [], [], 1),
    ("info", "> a\n> new 1\n", [], [], 1), ("info", "> a\n> new 1\n", ADDED, [], 0),
    ("info", "> b\n> new 1\n", ADDED, [], 1), ("info", "> a\n", ADDED, [], 1),
    ("list", "> a\n> new 1\n", ADDED, [], 2), ("info", "> b\n", [], CHANGED, 0),
    ("info", "> c\n", [], CHANGED, 1), ("info", "> a\n", [], CHANGED, 1)])
def test_answers(question, answer, added, changed, faults):
    recorded, answered = [("", question, "> a\n")], [("", question, answer)]
    assert len(compare(recorded, answered, added, changed)) == faults


def test_different_outputs_are_written_differently():
    outputs = [b"", b"\n", b"a", b"a\n", b"a \n", b"a\r\n", b"a\n\n", b"a\\c\n", b"\xff", b"\\xff"]
    assert len({marked(">", output) for output in outputs}) == len(outputs)


def test_a_stray_line_is_not_passed_over():
    with pytest.raises(AssertionError, match="out of place"):
        parse("$ a\n> b\nc\n$ d\n")


@pytest.mark.parametrize("release", RELEASES, ids=str)
def test_each_difference_has_a_reason_and_is_checked(release):
    assert {path.stem for path in (release.folder / "transcripts").iterdir()} == set(ASKERS)
    assert set(release.differences) <= {"added", "changed", "failing"}
    for kind, entries in release.differences.items():
        for entry in entries:
            assert entry["reason"]
            if kind == "failing":
                assert entry["saying"]
                assert {test.split("/")[0] for test in entry["tests"]} <= set(release.suites)
            else:
                assert entry["transcripts"] and set(entry["transcripts"]) <= set(ASKERS)
