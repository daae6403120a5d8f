"""Each call, through stock gRPC, against the sorted list of words."""

import json
import queue
import random
import re
import subprocess
import unicodedata

import grpc
import pytest
from google.protobuf import descriptor_pb2

from harness import PROGRAM, ask, compile_words, pb, refusal, wait_until
from health.v1 import health_pb2, health_pb2_grpc
from reflection.v1 import reflection_pb2 as v1, reflection_pb2_grpc as v1_grpc
from reflection.v1alpha import reflection_pb2 as v1alpha, reflection_pb2_grpc as v1alpha_grpc


def decomposed(word):
    return unicodedata.normalize("NFD", word.decode()).encode()


def all_pages(call, request):
    found = []
    while True:
        page = call(request)
        found += page.words
        assert page.truncated == bool(page.next_page_token)
        if not page.truncated:
            return found
        request.page_token = page.next_page_token


@pytest.mark.parametrize("size", [0, 1, 63, 256, 257, 50_000])
@pytest.mark.parametrize("compression", ["NoCompression", "Gzip", "Deflate"])
def test_contains(lookup, words, size, compression):
    generator = random.Random(size)
    batch = [word + generator.choice([b"", b"a"])
             for word in generator.choices(words["large"], k=size)]
    sent = [generator.choice([word, decomposed(word)]) for word in batch]
    response = lookup.Contains(ask(sent, "large"), compression=grpc.Compression[compression])
    present = set(words["large"])
    assert response.found == [word in present for word in batch]


def test_a_raw_dictionary_compares_bytes(lookup, words):
    others = ["žena".encode(), b"\xff", b"a" * 65_536]
    assert lookup.Contains(ask(words["raw"] + others, "raw")).found == [True] * 6 + [False] * 3
    assert lookup.Prefix(pb.PrefixRequest(dictionary="raw")).words == words["raw"]
    assert all_pages(lookup.Prefix, pb.PrefixRequest(dictionary="raw", limit=1)) == words["raw"]
    assert lookup.Contains(ask([b"\xff", b""])).found == [False, False]


def test_a_stream_answers_each_request_before_the_next(lookup):
    requests = queue.Queue()
    responses = lookup.ContainsStream(iter(requests.get, None))
    responses.initial_metadata()
    for request, found in [(ask([b"car"]), [True]), (ask([]), []), (ask([b"a"], "raw"), [True])]:
        requests.put(request)
        assert next(responses).found == found
    requests.put(None)
    assert list(responses) == []
    assert list(lookup.ContainsStream(iter([]))) == []


def test_a_stream_keeps_its_order_when_some_requests_need_a_worker(lookup, words):
    sizes = random.Random(3).choices([1, 5, 3000, 20_000], [40, 40, 4, 1], k=400)
    responses = lookup.ContainsStream(ask(words["large"][:size], "large") for size in sizes)
    assert [sum(response.found) for response in responses] == sizes


def test_a_stream_delivers_its_answers_before_an_error(lookup):
    responses = lookup.ContainsStream(iter([ask([b"car"]), ask([], "none")]))
    assert next(responses).found == [True]
    assert refusal(lambda timeout: responses)[0] == "NOT_FOUND"


@pytest.mark.parametrize("prefix", ["", "a", "žé", "abcd", "q"])
def test_prefix(lookup, words, prefix):
    expected = [word for word in words["large"] if word.startswith(prefix.encode())]
    query = {"dictionary": "large", "prefix": decomposed(prefix.encode())}
    assert lookup.PrefixCount(pb.PrefixCountRequest(**query)).count == len(expected)
    assert all_pages(lookup.Prefix, pb.PrefixRequest(**query)) == expected
    for limit in {0, 1, 5000, len(expected), len(expected) + 1}:
        pages = list(lookup.PrefixStream(pb.PrefixRequest(**query, limit=limit)))
        assert [word for page in pages for word in page.words] == expected[:limit or None]
        assert [page.truncated for page in pages] == (
            [False] * (len(pages) - 1) + [0 < limit < len(expected)])


def test_range(lookup, words):
    generator = random.Random(4)
    bounds = [b"", *(word[:generator.randint(1, 5)].decode(errors="ignore").encode()
                     for word in generator.sample(words["small"], 8))]
    for start in bounds:
        for end in [None, *bounds]:
            expected = [w for w in words["small"] if start <= w and (end is None or w < end)]
            request = pb.RangeRequest(dictionary="small", start=decomposed(start),
                                      end=end and decomposed(end))
            assert [w for page in lookup.RangeStream(request) for w in page.words] == expected
            request.limit = 50
            assert all_pages(lookup.Range, request) == expected


def test_prefixes_of(lookup, words):
    for text in [*words["large"][::3001], b"q", b""]:
        expected = [word for word in words["large"] if text.startswith(word)]
        query = {"dictionary": "large", "text": decomposed(text)}
        assert all_pages(lookup.PrefixesOf, pb.PrefixesOfRequest(**query, limit=2)) == expected
        assert lookup.PrefixesOf(pb.PrefixesOfRequest(**query, longest=True)).words == expected[-1:]


def test_ids(lookup, words):
    small, count = words["small"], len(words["small"])
    response = lookup.Id(pb.IdRequest(dictionary="small", words=[*map(decomposed, small), b"q"]))
    assert (response.found, response.ids[:-1]) == ([True] * count + [False], list(range(count)))
    response = lookup.Word(pb.WordRequest(dictionary="small", ids=[*range(count + 1), 2**64 - 1]))
    assert (response.found, response.words) == ([True] * count + [False] * 2, small + [b""] * 2)
    for call, request in [(lookup.Id, pb.IdRequest), (lookup.Word, pb.WordRequest)]:
        assert refusal(call, request(dictionary="large")) == (
            "FAILED_PRECONDITION", 'the dictionary "large" has no ids; compile it with --ids')


def test_the_facts_are_those_of_info(lookup, dictionaries):
    listed = lookup.ListDictionaries(pb.ListDictionariesRequest()).dictionaries
    assert [facts.name for facts in listed] == ["large", "raw", "small"]
    for facts in listed:
        info = json.loads(subprocess.check_output(
            [PROGRAM, "info", "--json", dictionaries / f"{facts.name}.dawg"]))
        assert {key: getattr(facts, key) for key in info} == info | {"language": ""}


@pytest.mark.parametrize("method", pb.DESCRIPTOR.services_by_name["Lookup"].methods,
                         ids=lambda method: method.name)
def test_an_unknown_dictionary_is_not_found(lookup, method):
    request = getattr(pb, method.input_type.name)(dictionary="ž%41\r\n")
    request = iter([request]) if method.name == "ContainsStream" else request
    assert refusal(getattr(lookup, method.name), request) == (
        "NOT_FOUND",
        r'no dictionary is named "ž%41\x0D\x0A"; the server has "large", "raw", "small"')


def test_a_page_token_fits_only_its_query(lookup):
    first = pb.PrefixRequest(dictionary="small", prefix=b"a", limit=1)
    token = lookup.Prefix(first).next_page_token
    for call, request in [
            (lookup.Prefix, pb.PrefixRequest(dictionary="small", prefix=b"b", page_token=token)),
            (lookup.Prefix, pb.PrefixRequest(dictionary="large", prefix=b"a", page_token=token)),
            (lookup.Range, pb.RangeRequest(dictionary="small", start=b"a", page_token=token)),
            *((lookup.Prefix, pb.PrefixRequest(dictionary="small", prefix=b"a", page_token=bad))
              for bad in [token[:-1], token + "A", "A", "!!", "ž"])]:
        assert refusal(call, request)[0] == "INVALID_ARGUMENT"


def test_cancelling_a_stream_ends_it_on_the_server(server, lookup):
    requests = queue.Queue()
    requests.put(ask([b"car"]))
    before = server.metric("calls_total", status="CANCELLED")
    responses = lookup.ContainsStream(iter(requests.get, None))
    next(responses)
    responses.cancel()
    requests.put(None)
    wait_until(lambda: server.metric("calls_total", status="CANCELLED") == before + 1)


def test_health(server):
    health = health_pb2_grpc.HealthStub(server.channel())
    Request, Response = health_pb2.HealthCheckRequest, health_pb2.HealthCheckResponse
    for service in ["", "minlex.v1.Lookup"]:
        assert health.Check(Request(service=service)).status == Response.SERVING
    assert refusal(health.Check, Request(service="other"))[0] == "NOT_FOUND"
    assert next(health.Watch(Request(service="other"))).status == Response.SERVICE_UNKNOWN


@pytest.mark.parametrize("messages, stubs", [(v1, v1_grpc), (v1alpha, v1alpha_grpc)])
def test_reflection(server, messages, stubs):
    stub = stubs.ServerReflectionStub(server.channel())

    def reflect(**question):
        [response] = stub.ServerReflectionInfo(iter([messages.ServerReflectionRequest(**question)]))
        return response

    def file_of(**question):
        [data] = reflect(**question).file_descriptor_response.file_descriptor_proto
        return descriptor_pb2.FileDescriptorProto.FromString(data)

    services = [each.name for each in reflect(list_services="").list_services_response.service]
    assert {"minlex.v1.Lookup", "grpc.health.v1.Health"} < set(services)
    for service in services:
        file = file_of(file_containing_symbol=service)
        assert f"{file.package}.{file.service[0].name}" == service and not file.dependency
        assert file_of(file_by_filename=file.name) == file
    methods = file_of(file_containing_symbol="minlex.v1.Lookup.Contains").service[0].method
    expected = pb.DESCRIPTOR.services_by_name["Lookup"].methods
    assert [method.name for method in methods] == [method.name for method in expected]
    assert reflect(file_containing_symbol="none").error_response.error_code == 5


@pytest.mark.parametrize("pattern", ["", "ab.*", ".*žž.*", "(?i)[AÉ]+", ".*a.{9}"])
def test_grep(lookup, words, pattern):
    expected = [word for word in words["large"] if re.fullmatch(pattern, word.decode())]
    request = pb.GrepRequest(dictionary="large", pattern=decomposed(pattern.encode()))
    assert [word for page in lookup.GrepStream(request) for word in page.words] == expected
    request.limit = 700
    assert all_pages(lookup.Grep, request) == expected


def test_a_stream_compiles_its_pattern_once(serve, dictionaries, words):
    """The later pages have no work to spare for it: none of them needs a worker."""
    server = serve(dictionaries, "--max-results", 5)
    request = pb.GrepRequest(dictionary="small", pattern=b".*|(x{20}y){200}")
    pages = list(server.stub().GrepStream(request))
    assert [word for page in pages for word in page.words] == words["small"]
    assert len(pages) > 40 and server.metric("worker_queries_total") == 1


def test_bad_patterns(lookup):
    for pattern, status, said in [(b"a(", "INVALID_ARGUMENT", "column 2"),
                                  (b"(.*a){2000}", "INVALID_ARGUMENT", "at most 1000"),
                                  (b"((.{999}){999}){999}", "RESOURCE_EXHAUSTED", "too large")]:
        answer = refusal(lookup.Grep, pb.GrepRequest(dictionary="large", pattern=pattern))
        assert answer[0] == status and said in answer[1]


def test_an_infinite_dictionary(serve, tmp_path):
    lookup = serve(compile_words(tmp_path / "loop.dawg", [b"x"], "--regex", "(ha)+|y*z")).stub()
    assert lookup.Contains(ask([b"hahaha", b"hah"], "loop")).found == [True, False]
    [facts] = lookup.ListDictionaries(pb.ListDictionariesRequest()).dictionaries
    assert (facts.words, facts.finite) == (2**64 - 1, False)
    assert lookup.Prefix(pb.PrefixRequest(dictionary="loop", limit=2)).words == [b"ha", b"haha"]
    assert lookup.Grep(pb.GrepRequest(dictionary="loop", pattern=b".")).words == [b"x", b"z"]
    page = lookup.Range(pb.RangeRequest(dictionary="loop", start=b"x", limit=9))
    assert page.words == [b"x"] and page.truncated
    for call, request in [(lookup.PrefixStream, pb.PrefixRequest(prefix=b"h")),
                          (lookup.Prefix, pb.PrefixRequest(prefix=b"y", limit=1)),
                          (lookup.RangeStream, pb.RangeRequest()),
                          (lookup.GrepStream, pb.GrepRequest(pattern=b"h.*")),
                          (lookup.PrefixCount, pb.PrefixCountRequest())]:
        request.dictionary = "loop"
        assert refusal(call, request)[0] == "FAILED_PRECONDITION"


def test_get(server, lookup):
    reply = lookup.Get(pb.GetRequest(dictionary="small", words=[b"q", "z\u030cena".encode()]))
    assert (reply.found, reply.values) == ([False, True], [b"", "žENA".encode()])
    assert refusal(lookup.Get, pb.GetRequest(dictionary="large")) == (
        "FAILED_PRECONDITION", 'the dictionary "large" has no values; compile it with --values')
    assert server.http("/v1/get?dictionary=small&words=car")[1] == {"found": [True],
                                                                    "values": ["CAR"]}
