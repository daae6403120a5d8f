"""CORS, ETags and gzip, and the search box of docs/browsers.md in Chromium."""

import gzip
import http.client
import http.server
import json
import re
import shutil
import threading

import pytest

from harness import PATIENCE, ROOT, adding, compile_words, start_refusal, store_pb, wait_until
from page_harness import browser  # noqa: F401

SHOP = "https://shop.example"
COMPLETE = "/v1/complete?dictionary=small&prefix=car"
JSON = {"Content-Type": "application/json"}


def fetch(server, path, headers={}, verb="GET", body=None):
    """Asks twice on one connection, which would show a wrong length."""
    connection = http.client.HTTPConnection("127.0.0.1", server.http_port, PATIENCE)
    for _ in range(2):
        connection.request(verb, path, body, headers)
        response = connection.getresponse()
        response.body = response.read()
    connection.close()
    return response


def preflight(server, path, origin=SHOP):
    headers = {"Origin": origin, "Access-Control-Request-Method": "POST"}
    return fetch(server, path, headers, "OPTIONS")


def granted(response):
    return response.headers["Access-Control-Allow-Origin"]


def test_only_named_origins_may_read(serve, server, dictionaries, tmp_path):
    (tmp_path / "token").write_text("secret\n")
    shared = serve(dictionaries, "--cors-origin", "HTTPS://Shop.example:443/", "--cors-origin",
                   "http://localhost:3000", "--token-file", "token")
    allowed = preflight(shared, COMPLETE)
    assert (allowed.status, granted(allowed)) == (204, SHOP)
    assert "Authorization" in allowed.headers["Access-Control-Allow-Headers"]
    for headers, status in [({"Authorization": "Bearer secret"}, 200), ({}, 401)]:
        response = fetch(shared, COMPLETE, {"Origin": SHOP, **headers})
        assert (response.status, granted(response)) == (status, SHOP)
        assert "Origin" in response.headers["Vary"]
    assert granted(fetch(shared, "/v1/serach", {"Origin": SHOP})) == SHOP
    too_large = fetch(shared, COMPLETE, {"Origin": SHOP, "Content-Length": "9999999"}, "POST")
    assert (too_large.status, granted(too_large)) == (413, SHOP)
    for origin in [SHOP + ".evil.example", "http://shop.example", "null"]:
        assert preflight(shared, COMPLETE, origin).status == 403
        assert granted(fetch(shared, COMPLETE, {"Origin": origin})) is None
    assert granted(fetch(shared, "/metrics", {"Origin": SHOP})) is None
    assert b"--cors-origin" in preflight(server, COMPLETE).body
    assert granted(fetch(server, COMPLETE, {"Origin": SHOP})) is None


@pytest.mark.parametrize("options, may_write", [
    (["--cors-origin", "*"], False), (["--cors-origin", SHOP], False),
    (["--cors-origin", SHOP, "--cors-writes"], True)])
def test_pages_write_only_if_asked(serve, dictionaries, options, may_write):
    server = serve(dictionaries / "small.dawg", "--data", "live", *options)
    assert granted(fetch(server, COMPLETE, {"Origin": SHOP})) == options[1]
    assert preflight(server, "/v1/write").status == (204 if may_write else 403)
    for origin in [SHOP, "https://other.example"]:
        word = origin[8:]
        response = fetch(server, "/v1/write", {"Origin": origin, **JSON}, "POST",
                         json.dumps({"dictionary": "small", "add": [word]}))
        is_allowed = may_write and origin == SHOP
        assert (granted(response) == origin) == (word.encode() in server.words()) == is_allowed


@pytest.mark.parametrize("options, message", [
    ("--cors-origin * ", "need --http"), ("--http :0 --cors-origin shop.example", "a scheme"),
    ("--http :0 --cors-origin https://a.example/path", "a scheme"),
    ("--http :0 --cors-origin https://*.example", "a scheme"),
    ("--http :0 --cors-origin * --cors-writes", "and --data"),
    ("--http :0 --cors-origin * --cors-writes --data live", "--write-token-file")])
def test_options_that_cannot_work_are_refused(tmp_path, dictionaries, options, message):
    assert message in start_refusal(tmp_path, dictionaries, *options.split())


def test_the_tag_follows_the_dictionary(serve, dictionaries, tmp_path):
    shutil.copy(dictionaries / "small.dawg", tmp_path)
    server = serve("small.dawg")
    first = fetch(server, COMPLETE)
    tag = first.headers["ETag"]
    assert server.facts().checksum in tag and first.headers["Cache-Control"] == "no-cache"
    for known in [tag, tag[2:], f'"other", {tag}']:
        again = fetch(server, COMPLETE, {"If-None-Match": known})
        assert (again.status, again.body, again.headers["ETag"]) == (304, b"", tag)
    for path, verb in [(COMPLETE, "POST"), ("/v1/dictionaries", "GET"), (COMPLETE + "&x", "GET")]:
        uncached = fetch(server, path, {"If-None-Match": tag}, verb)
        assert uncached.body and uncached.headers["Cache-Control"] == "no-store"

    compile_words(tmp_path / "small.dawg", [b"cars"])
    server.reload()
    assert b"cars" in fetch(server, COMPLETE, {"If-None-Match": tag}).body


def test_each_write_changes_the_tag(serve, dictionaries):
    server = serve(dictionaries / "small.dawg", "--data", "live", "--cache-seconds", 60)
    tags = set()
    for word in [b"cara", b"carb", b"carc"]:
        response = fetch(server, COMPLETE, {"If-None-Match": ", ".join(tags)})
        assert (response.status, response.headers["Cache-Control"]) == (200, "max-age=60")
        tags.add(response.headers["ETag"])
        server.writer().Write(adding(word), PATIENCE)
    server.writer().Create(store_pb.CreateRequest(dictionary="new", weights=True), PATIENCE)
    for weight in [5, 5 + 2**63]:
        server.writer().Write(adding(dictionary="new", entries=[{"word": b"a", "weight": weight}]),
                              PATIENCE)
        tags.add(fetch(server, "/v1/complete?dictionary=new").headers["ETag"])
    assert len(tags) == 5


def test_an_answer_to_a_token_is_cached_only_for_that_token(serve, dictionaries, tmp_path):
    (tmp_path / "token").write_text("secret\n")
    private = serve(dictionaries, "--token-file", "token", "--cache-seconds", 60)
    headers = fetch(private, COMPLETE, {"Authorization": "Bearer secret"}).headers
    assert (headers["Cache-Control"], headers["Vary"]) == ("private, max-age=60", "Authorization")
    script = fetch(private, "/page.js").headers
    assert script["Cache-Control"] == "no-cache"
    assert fetch(private, "/page.js", {"If-None-Match": script["ETag"]}).status == 304


@pytest.mark.parametrize("path", ["/v1/prefix?dictionary=large&limit=100", "/page.js",
                                  "/v1/prefix?dictionary=large", "/openapi.json"])
def test_large_replies_are_gzipped_on_request(server, path):
    plain = fetch(server, path)
    assert plain.headers["Content-Encoding"] is None and plain.headers["Vary"] == "Accept-Encoding"
    for accepted in ["gzip", "br, GZIP;q=0.5", "*"]:
        response = fetch(server, path, {"Accept-Encoding": accepted})
        assert response.headers["Content-Encoding"] == "gzip"
        assert gzip.decompress(response.body) == plain.body and len(response.body) < len(plain.body)
    for refused in ["gzip;q=0", "*, gzip; q=0.0", "br"]:
        assert fetch(server, path, {"Accept-Encoding": refused}).body == plain.body


def test_the_search_box_of_the_docs(serve, places, browser):  # noqa: F811
    [box] = re.findall("```html\n(.*?)```", (ROOT / "docs/browsers.md").read_text(), re.S)

    class Shop(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(200)
            self.send_header("Content-Type", "text/html; charset=utf-8")
            self.end_headers()
            self.wfile.write(box.replace(":8080", f":{server.http_port}").encode())

    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Shop) as shop:
        origin = f"http://localhost:{shop.server_port}"
        server = serve(places, "--cors-origin", origin)
        threading.Thread(target=shop.serve_forever).start()
        try:
            browser.get(origin)
            browser.find_element("tag name", "input").send_keys("yrok")
            wait_until(lambda: browser.execute_script(
                "return [...document.querySelectorAll('li')].map(item => item.textContent)") == [
                    "New York, US", '<b>York</b> "ž", a=b'])
        finally:
            shop.shutdown()
