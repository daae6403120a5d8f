"""The OpenAPI description is valid, covers every call, and describes the real replies."""

import json
import re
from pathlib import Path

import jsonschema
import pytest

from harness import Server, compile_words

REQUESTS = {
    "contains": {"words": ["car"]}, "prefix": {"values": True, "limit": 2}, "prefix-count": {},
    "range": {"dictionary": "raw", "start": {"base64": "/w=="}}, "prefixes-of": {"text": "carpet"},
    "grep": {"pattern": "car.*"}, "id": {"words": ["car"]}, "word": {"ids": [1]},
    "get": {"words": ["car"]}, "fuzzy": {"word": "cart", "auto_distance": True, "values": True},
    "complete": {"nearest_first": True}, "search": {"dictionary": "places", "query": "york"},
    "around": {"word": "car"}, "scan": {"text": "a car", "ids": True},
    "suffixes-of": {"texts": ["scar"]}, "check": {"text": "xyz"}, "check-words": {"words": ["x"]},
    "suggest": {"words": ["cra"]}, "why": {"word": "car"}, "dictionaries": {"dictionary": ""},
    "analyze": {"dictionary": "lemmas", "words": ["is"]}, "download": {},
    "forms": {"dictionary": "lemmas", "lemma": "be"}, "create": {"dictionary": "new"},
    "write": {"dictionary": "new", "entries": [{"word": "a"}]},
    "upload": {"dictionary": None, "upload_id": "u", "data": "x"},
    "replace": {"dictionary": "new", "upload_id": "u"}, "drop": {"dictionary": "new"}}


@pytest.fixture(scope="module")
def server(tmp_path_factory, dictionaries, places):
    folder = tmp_path_factory.mktemp("server")
    lemmas = compile_words(folder / "lemmas.dawg", [b"is\tbe\t3"], "--analyses")
    running = Server(folder, [dictionaries, places, lemmas, "--data", "live"])
    yield running
    running.stop()


def test_it_is_valid_and_has_every_path(server):
    api = server.http("/openapi.json")[1]
    schema = Path("/usr/share/openapi-specification/schemas/v3.0/schema.json")
    jsonschema.validate(api, json.loads(schema.read_text()))
    served = re.findall(r"/v1/[\w-]+", server.http("/nothing")[1]["error"]["message"])
    assert sorted(api["paths"]) == sorted(served) == sorted(f"/v1/{name}" for name in REQUESTS)
    assert all(path["post"]["description"] for path in api["paths"].values())
    assert list(api["paths"]["/v1/write"]) == ["post"]
    search = api["paths"]["/v1/search"]["get"]
    assert "for a search box" in search["description"]
    assert "FIELD=VALUE" in next(one for one in search["parameters"]
                                 if one.get("name") == "where")["description"]


def test_requests_and_replies_fit_it(server):
    api = server.http("/openapi.json")[1]
    for schema in api["components"]["schemas"].values():
        if "properties" in schema:
            schema["additionalProperties"] = False

    def check(value, body):
        schema = body["content"]["application/json"]["schema"]
        whole = {"allOf": [schema], "components": api["components"]}
        jsonschema.Draft4Validator(whole).validate(value)

    for name, fields in REQUESTS.items():
        request = {key: value for key, value in {"dictionary": "small", **fields}.items()
                   if value is not None}
        operation = api["paths"][f"/v1/{name}"]["post"]
        check(request, operation["requestBody"])
        status, reply = server.http(f"/v1/{name}", request, {"Content-Type": "application/json"})
        assert (status == 200) == (name != "replace"), reply
        check(reply, operation["responses"]["200"] if status == 200
              else api["components"]["responses"]["Error"])
