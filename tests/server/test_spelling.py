"""Fuzzy, Complete, Check, CheckWords and Suggest, with stock clients."""

import pytest

from harness import Server, compile_words, pb, refusal

COUNTS = {"the": 2**64 - 1, "then": 50, "tea": 70, "ten": 70, "Čajka": 3, "receive": 20}


@pytest.fixture(scope="module")
def server(tmp_path_factory, dictionaries):
    folder = tmp_path_factory.mktemp("spelling")
    rows = [f"{word}\t{count}".encode() for word, count in COUNTS.items()]
    running = Server(folder, [compile_words(folder / "en.dawg", rows, "--weights"),
                              dictionaries / "large.dawg", "--max-results", 3, "--max-batch", 5,
                              "--max-work", 100_000])
    yield running
    running.stop()


def test_check_takes_markup(lookup):
    request = pb.CheckRequest(dictionary="en", text=b"<x>the the t&eacute;a", markup="auto",
                              file_name=b"a.html", doubled_words=True)
    assert [(one.word.decode(), one.offset, one.source_size, one.doubled)
            for one in lookup.Check(request).misspellings] == [("the", 7, 0, True),
                                                               ("téa", 11, 10, False)]
    request.markup = "md"
    assert refusal(lookup.Check, request)[0] == "INVALID_ARGUMENT"


def test_fuzzy_comes_in_pages(lookup):
    request = pb.FuzzyRequest(dictionary="en", word=b"teh", distance=2)
    first = lookup.Fuzzy(request)
    request.page_token = first.next_page_token
    second = lookup.Fuzzy(request)
    assert (first.truncated, second.truncated) == (True, False)
    assert [(match.word, match.distance) for match in [*first.matches, *second.matches]] == [
        (b"tea", 1), (b"ten", 1), (b"the", 1), (b"then", 2)]
    request.distance = 3
    assert refusal(lookup.Fuzzy, request)[0] == "INVALID_ARGUMENT"


def test_complete_goes_on_from_an_offset(lookup):
    pages = [lookup.Complete(pb.CompleteRequest(dictionary="en", prefix=b"t", offset=offset))
             for offset in (0, 3, 2**64 - 1)]
    assert [page.truncated for page in pages] == [True, False, False]
    assert [(one.word.decode(), one.weight) for page in pages for one in page.completions] == [
        (word, COUNTS[word]) for word in ["the", "tea", "ten", "then"]]


def test_complete_goes_on_from_a_token(lookup):
    request = pb.CompleteRequest(dictionary="en", prefix=b"t")
    request.page_token = lookup.Complete(request).next_page_token
    assert lookup.Complete(request) == pb.CompleteResponse(
        completions=[pb.Completion(word=b"then", weight=50)])
    request.prefix = b"th"
    assert refusal(lookup.Complete, request)[0] == "INVALID_ARGUMENT"


def test_fuzzy_out_of_work_gives_the_matches_that_it_has(serve, dictionaries):
    request = pb.FuzzyRequest(dictionary="large", word=b"abcdabcd", distance=4)
    page = serve(dictionaries, "--max-work", 100_000).stub().Fuzzy(request)
    ample = serve(dictionaries).stub()
    request.page_token, whole = page.next_page_token, ample.Fuzzy(request)
    assert page.matches and page.truncated and not whole.truncated
    assert [*page.matches, *ample.Fuzzy(request).matches] == list(whole.matches)


def test_a_prefix_may_ignore_case_and_accents(lookup):
    fields = {"dictionary": "en", "prefix": b"caj", "ignore_case": True, "ignore_accents": True}
    assert lookup.Prefix(pb.PrefixRequest(**fields)).words == ["Čajka".encode()]
    assert lookup.PrefixCount(pb.PrefixCountRequest(**fields)).count == 1


def test_check_goes_on_from_an_offset(lookup):
    request = pb.CheckRequest(dictionary="en", text="Čajka a\nb the c d".encode())
    first = lookup.Check(request)
    request.from_offset = first.misspellings[-1].offset + 1
    second = lookup.Check(request)
    assert (first.truncated, second.truncated) == (True, False)
    assert [(one.word, one.offset, one.line, one.column)
            for one in [*first.misspellings, *second.misspellings]] == [
        (b"a", 7, 1, 7), (b"b", 9, 2, 1), (b"c", 15, 2, 7), (b"d", 17, 2, 9)]


def test_one_callers_words_do_not_reach_the_next(lookup):
    fields = {"dictionary": "en", "words": [b"Minlex", b"TEA", b"\xff"]}
    own = pb.CheckWordsRequest(**fields, added_words=[b"minlex"], forbidden_words=[b"tea"])
    assert lookup.CheckWords(own).correct == [True, False, False]
    assert lookup.CheckWords(pb.CheckWordsRequest(**fields)).correct == [False, True, False]


def test_suggest(lookup):
    request = pb.SuggestRequest(dictionary="en", words=[b"Teh", b"the"], limit=1)
    assert list(lookup.Suggest(request).corrections) == [
        pb.Correction(suggestions=[b"The"]), pb.Correction(correct=True)]
    request.costs = b"h$ a 1\nrarity 0"
    assert lookup.Suggest(request).corrections[0].suggestions == [b"Tea"]


def test_refusals(lookup):
    for call, request, status, text in [
            (lookup.Fuzzy, pb.FuzzyRequest(dictionary="en", distance=8), "INVALID_ARGUMENT", "7"),
            (lookup.Complete, pb.CompleteRequest(dictionary="en", distance=2**32 - 1),
             "INVALID_ARGUMENT", "7"),
            (lookup.Check, pb.CheckRequest(dictionary="fr"), "NOT_FOUND", "fr"),
            (lookup.Suggest, pb.SuggestRequest(dictionary="en", costs=b"\nswop 1"),
             "INVALID_ARGUMENT", "costs:2: "),
            (lookup.Suggest, pb.SuggestRequest(dictionary="en", words=[b"a"] * 6),
             "RESOURCE_EXHAUSTED", "--max-batch"),
            (lookup.Check, pb.CheckRequest(dictionary="en", text=b"the " * 100_000),
             "RESOURCE_EXHAUSTED", "--max-work"),
            (lookup.Fuzzy, pb.FuzzyRequest(dictionary="large", word=b"abcd" * 5, distance=7),
             "RESOURCE_EXHAUSTED", "--max-work")]:
        found_status, message = refusal(call, request)
        assert found_status == status and text in message, message


def test_json(server):
    assert server.http("/v1/complete?dictionary=en&prefix=t&limit=1")[1]["completions"] == [
        {"word": "the", "weight": 2**64 - 1}]
    assert server.http("/v1/complete?dictionary=en&prefix=t&limit=1&numbers=strings")[1][
        "completions"] == [{"word": "the", "weight": str(2**64 - 1)}]
    assert server.http("/v1/fuzzy", {"dictionary": "en", "word": "čajka", "distance": 0,
                                     "ignore_case": True})[1]["matches"] == [
        {"word": "Čajka", "distance": 0}]
    assert server.http("/v1/check", {"dictionary": "en", "text": "the teh"})[1]["misspellings"] == [
        {"word": "teh", "offset": 4, "line": 1, "column": 5}]
    assert server.http("/v1/check-words?dictionary=en&words=The")[1] == {"correct": [True]}
    assert server.http("/v1/suggest", {"dictionary": "en", "words": ["recieve"]})[1] == {
        "corrections": [{"correct": False, "suggestions": ["receive"]}]}
