"""The page with a server that wants a token, fails, or has dictionaries that change."""

import http.client
import http.server
import shutil
import threading

import pytest
from selenium.webdriver.common.keys import Keys

from harness import PATIENCE, adding, compile_words, store_pb, wait_until

pytest_plugins = ["page_harness"]

NAMES = "#hits .name"
RETRYING = " The page keeps trying."


class Relay(http.server.BaseHTTPRequestHandler):
    def relay(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        self.server.is_awake.wait(PATIENCE)
        if self.server.fault == "closing":
            return
        if self.server.fault == "502":
            return self.send_error(502)
        connection = http.client.HTTPConnection("127.0.0.1", self.server.behind, PATIENCE)
        connection.request(self.command, self.path.removeprefix("/words"), body or None)
        reply = connection.getresponse()
        self.send_response(reply.status)
        self.send_header("Content-Type", reply.headers["Content-Type"])
        self.end_headers()
        self.wfile.write(reply.read())
        connection.close()

    do_GET = do_POST = relay

    def log_message(self, *_):
        pass


class Balancer(http.server.ThreadingHTTPServer):
    """Serves another server under /words/, until a test gives it a fault."""

    request_queue_size = 64

    def __init__(self, behind):
        super().__init__(("127.0.0.1", 0), Relay)
        self.behind = behind.http_port
        self.http_port = self.server_port
        self.fault = None
        self.is_awake = threading.Event()
        self.is_awake.set()

    def handle_error(self, *_):
        """The page hangs up on the calls that it no longer needs."""


@pytest.fixture
def balancer(shop):
    with Balancer(shop) as running:
        threading.Thread(target=running.serve_forever, args=[0.02]).start()
        yield running
        running.is_awake.set()
        running.shutdown()


def enter_token(page, token):
    page.paste(token, into="#token")
    page.press(Keys.ENTER, into="#token")


def test_a_wrong_token_is_told_from_none(page, serve, samples, tmp_path):
    (tmp_path / "token").write_text("s3cret")
    server = serve(samples, "--token-file", "token")
    page.open(server)
    assert "?dictionary=NAME" in page.texts("#token-note")[0]
    page.open(server, "?dictionary=tops&q=to")
    page.expect("#problem", "The server needs a token.")
    for wrong in ["guess", "žluť"]:
        enter_token(page, wrong)
        page.expect("#problem", "The server does not accept this token.")
    enter_token(page, "s3cret")
    page.expect(NAMES, "top", "tops")
    page.expect("#problem, #token-form", "")
    assert "s3cret" not in page.browser.current_url


def test_a_public_dictionary_is_searched_without_the_token(page, serve, samples, tmp_path):
    (tmp_path / "token").write_text("s3cret")
    server = serve(samples, "--token-file", "token", "--public", "places", "--public", "french")
    page.open(server, "?dictionary=places&q=york&where=country=US")
    page.expect(NAMES, "New York")
    assert page.texts("#filters label")[0].startswith("country")
    assert page.value("#filters input") == "US"
    assert page.find("#token-form").rect["y"] > page.find("#hits").rect["y"]
    page.open(server, "?dictionary=french&q=catt")
    page.expect("#hits li", "cattle value: bétail", "cat 1 typo value: chat")
    page.expect("#problem, #token-note", "", "Searching is public. The rest needs a token.")
    page.expect("#about, #automaton, #reading")
    enter_token(page, "s3cret")
    page.expect("#verdict", "“catt” is not in the dictionary.")


def test_a_stopped_server_is_noticed_without_an_edit(page, serve, samples):
    server = serve(samples / "tops.dawg")
    page.open(server)
    page.hang_up()
    server.stop()
    page.expect_after_poll("#problem", "The server cannot be reached." + RETRYING)


@pytest.mark.parametrize("fault, message", [
    ("closing", "The server cannot be reached."),
    ("502", "A proxy or another server answered in place of minlex (HTTP 502).")])
def test_a_failure_is_explained_and_ends_without_an_edit(page, balancer, fault, message):
    page.open(balancer, "words/?dictionary=tops&q=t")
    balancer.fault = fault
    page.press("o")
    page.expect("#problem", message + RETRYING)
    page.expect(f"{NAMES}, #verdict")
    balancer.fault = None
    page.expect_after_poll(NAMES, "top", "tops")
    page.expect("#problem", "")


def test_a_hung_server_leaves_no_old_answer_standing(page, balancer):
    page.open(balancer, "words/?dictionary=tops&q=t")
    balancer.is_awake.clear()
    page.find("#word").send_keys("o")
    page.run("fireTimers(0, 1000)")
    page.expect("#listing > .error", "Waiting for the server…")
    page.expect(f"{NAMES}, #verdict, #drawing")
    page.run("fireTimers(10000, 10000)")
    page.expect("#problem", "The server has not answered for 10 seconds." + RETRYING)
    balancer.is_awake.set()
    page.expect_after_poll(NAMES, "top", "tops")


def test_added_and_removed_dictionaries_are_noticed(page, serve, samples, tmp_path):
    folder = tmp_path / "served"
    folder.mkdir()
    shutil.copy(samples / "tops.dawg", folder)
    server = serve(folder)
    page.open(server, "?q=to")
    shutil.copy(samples / "french.dawg", folder)
    (folder / "tops.dawg").unlink()
    server.reload()
    page.expect_after_poll("#problem", "The server has no dictionary “tops”.")
    page.expect(NAMES)
    page.choose("#dictionary", "french")
    page.expect("#summary", "No word starts with “to”.")
    page.expect("#dictionary", "french")


def test_words_are_added_changed_and_removed(page, serve, samples):
    server = serve(samples / "english.dawg", samples / "french.dawg", "--data", "data")
    page.open(server, "?dictionary=french&q=dog")
    for value, done in [("chein", "Added"), ("chien", "Changed")]:
        page.paste(value, into="#value")
        page.click("#add")
        page.expect("#hits li", f"dog value: {value}")
        assert page.texts("#written")[0].startswith(f"{done} “dog” at revision")
    page.expect("#drawing .on-path text", "d", "o", "g")
    page.click("#remove")
    page.expect("#verdict", "“dog” is not in the dictionary.")
    assert b"dog" not in server.words("french")
    page.choose("#dictionary", "english")
    page.paste("12", into="#weight")
    page.press(Keys.ENTER, into="#weight")
    page.expect("#hits li", "dog weight 12")
    page.press(Keys.DOWN)
    server.writer().Write(adding(b"dogs", dictionary="english"), PATIENCE)
    page.expect_after_poll(NAMES, "dog", "dogs")
    page.expect("#hits [aria-selected=true] .name", "dog")


# Makes an edit and clicks in one task, so that no answer can come between the two.
EDIT_AND_CLICK = """
const [field, value, target] = arguments;
document.querySelector(field).value = value;
for (const type of ["input", "change"]) {
  document.querySelector(field).dispatchEvent(new Event(type));
}
document.querySelector(target).click();"""


def test_nothing_acts_on_the_answer_to_an_earlier_question(page, serve, tmp_path):
    server = serve(*[compile_words(tmp_path / f"{name}.dawg", [b"cat", b"cats"]) for name in "ab"],
                   "--data", "data")
    page.open(server, "?q=cat")
    page.paste("catt", into="#text")
    for edit in [("#dictionary", "b", "#remove"), ("#word", "cats", "#remove"),
                 ("#dictionary", "a", "#findings button:not(.plain)"),
                 ("#word", "ca", "#hits li")]:
        page.run(EDIT_AND_CLICK, *edit)
        page.settle()
        assert page.texts("#written") == [""]
    assert (page.value(), page.value("#text")) == ("ca", "catt")
    assert server.words("a") == server.words("b") == [b"cat", b"cats"]


def test_a_picked_row_goes_when_the_dictionary_loses_it(page, serve, tmp_path):
    def compile_rows(*countries):
        rows = [b"name,country", *[b"Central," + country for country in countries]]
        return compile_words(tmp_path / "rows.dawg", rows, "--records")

    server = serve(compile_rows(b"FJ", b"GH", b"PY"))
    page.open(server, "?q=central")
    page.click("#hits li:nth-child(3)")
    for countries, shown in [([b"FJ", b"PY", b"GH", b"UG"], "PY"), ([b"FJ", b"GH", b"UG"], "FJ")]:
        compile_rows(*countries)
        server.reload()
        page.expect_after_poll(NAMES, *["Central"] * len(countries))
        page.expect("#fields dd", "Central", shown)
    assert "row" not in page.parameters()


def test_a_write_leaves_a_longer_list_open(page, serve, samples):
    server = serve(samples / "english.dawg", "--data", "data")
    page.open(server, "?q=zooaa&typos=2")
    page.click("#details .more")
    count = page.first_page + 29
    page.wait_for(lambda: len(page.details()["Similar words"]), count)
    server.writer().Write(adding(b"zooaaz", dictionary="english"), PATIENCE)
    page.run("fireTimers(2000, 5000)")
    page.wait_for(lambda: "zooaaz 1 typo" in page.details()["Similar words"], True)
    assert len(page.details()["Similar words"]) == count


def test_a_weight_must_fit_in_64_bits(page, serve, samples):
    page.open(serve(samples / "english.dawg", "--data", "data"), "?q=dog")
    for weight, is_valid in [(2**64, False), ("1.5", False), (2**64 - 1, True)]:
        page.paste(str(weight), into="#weight")
        assert page.run("return document.forms.edit.checkValidity()") == is_valid


def test_an_empty_server_and_an_empty_dictionary(page, serve):
    server = serve("--data", "data")
    page.open(server)
    page.expect("#problem", "The server has no dictionary.")
    server.writer().Create(store_pb.CreateRequest(dictionary="new"), PATIENCE)
    page.expect_after_poll("#summary", "The dictionary is empty.")
    page.paste("first")
    page.expect(".error:not(:empty)")
    page.click("#add")
    page.expect(NAMES, "first")


def test_writing_asks_for_the_write_token(page, serve, samples, shop, tmp_path):
    page.open(shop, "?q=dog")
    page.expect("#edit")
    (tmp_path / "token").write_text("s3cret")
    server = serve(samples / "tops.dawg", "--data", "data", "--write-token-file", "token")
    page.open(server, "?q=dog")
    page.click("#add")
    page.expect("#token-note", "Writing needs a write token.")
    assert page.texts("#written")[0].startswith("The change was refused: ")
    enter_token(page, "guess")
    page.expect("#token-note", "The server does not accept this token.")
    enter_token(page, "s3cret")
    page.expect("#token-form")
    page.click("#add")
    page.expect("#verdict", "“dog” is in the dictionary.")


def test_a_page_of_another_origin_cannot_write(browser, serve, tmp_path):
    live = serve(compile_words(tmp_path / "d.dawg", [b"a"]), "--data", "data")
    url = f"http://127.0.0.1:{live.http_port}/v1/write?dictionary=d&add="
    (tmp_path / "other.html").write_text(f"""
        <img src="{url}image"><form method="post" enctype="text/plain" action="{url}form"></form>
        <script>
        const post = (mode) => fetch("{url}fetch", {{
          method: "POST", mode, headers: {{"Content-Type": "application/json"}}}});
        Promise.allSettled([post("cors"), post("no-cors")]).then(() => document.forms[0].submit());
        </script>""")
    browser.get((tmp_path / "other.html").as_uri())
    wait_until(lambda: live.metric("calls_total", method="minlex.v1.Store/Write") >= 4)
    assert live.words("d") == [b"a"]
