"""The page, in headless Chromium. Screenshots, page*.png, are left in the build folder."""

import os
import shutil

import pytest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.support.select import Select

from harness import BUILD, compile_words, wait_until

MARKUP = "<img src=x onerror=alert(1)>"


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in ["headless", "disable-gpu", "disable-quic", "no-first-run", "disable-sync",
                 "disable-background-networking", "disable-component-update", "window-size=800,700",
                 f"user-data-dir={tmp_path_factory.mktemp('profile')}",
                 *(["no-sandbox"] if os.geteuid() == 0 else [])]:
        options.add_argument(f"--{flag}")
    with webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options) as driver:
        yield driver


def wait_for_text(browser, name, expected):
    wait_until(lambda: browser.find_element("id", name).text == expected)


def test_answers_come_as_one_types_and_markup_stays_text(browser, serve, dictionaries, tmp_path):
    listed = ["<", "<img", MARKUP, MARKUP + "</li><b>bold", MARKUP + " &amp; žena", "other"]
    server = serve(dictionaries / "large.dawg",
                   compile_words(tmp_path / "x<i>y.dawg", [word.encode() for word in listed]))
    browser.get(f"http://127.0.0.1:{server.http_port}/")
    wait_for_text(browser, "more", "Type more to see the rest.")
    Select(browser.find_element("id", "dictionary")).select_by_visible_text("x<i>y")
    wait_for_text(browser, "count", "(6)")
    word = browser.find_element("id", "word")
    word.send_keys(MARKUP[:2])
    wait_for_text(browser, "verdict", "“<i” is not in the dictionary.")
    word.send_keys(MARKUP[2:])
    wait_for_text(browser, "verdict", f"“{MARKUP}” is in the dictionary.")
    wait_for_text(browser, "completions", "\n".join(sorted(listed[2:5])))
    wait_for_text(browser, "prefixes", "\n".join(listed[:3]))
    assert browser.find_elements("css selector", "img, b, i") == []
    assert browser.get_log("browser") == []
    browser.save_screenshot(str(BUILD / "page.png"))
    browser.find_element("id", "is-pattern").click()
    word.clear()
    word.send_keys(".*<b>.*|o.+")
    wait_for_text(browser, "completions", f"{listed[3]}\nother")
    word.send_keys("(")
    wait_until(lambda: "column 12" in browser.find_element("id", "error").text)


def test_it_asks_for_the_token(browser, serve, dictionaries, tmp_path):
    (tmp_path / "token").write_text("s3cret")
    server = serve(dictionaries / "small.dawg", "--token-file", "token")
    browser.get(f"http://127.0.0.1:{server.http_port}/")
    wait_for_text(browser, "error", "Enter the server's token.")
    browser.find_element("id", "token").send_keys("s3cret")
    browser.find_element("id", "word").send_keys("žen")
    wait_for_text(browser, "completions", "žena\nženami")
    wait_for_text(browser, "error", "")


def notes(browser, name):
    """Each entry's word, and what is shown beside it."""
    return browser.execute_script("return [...document.getElementById(arguments[0]).children]"
                                  ".map(item => [item.textContent, item.dataset.note])", name)


def test_spelling(browser, serve, tmp_path):
    counts = {"receive": 900, "recipe": 2500, "relieve": 40, "the": 9000, "Čajka": 7, "<b>x": 1}
    server = serve(compile_words(tmp_path / "en.dawg", [f"{word}\t{count}".encode()
                                                        for word, count in counts.items()],
                                 "--weights"))
    browser.get("about:blank")
    browser.get_log("browser")  # Empties it of the other tests' refused calls.
    browser.get(f"http://127.0.0.1:{server.http_port}/")
    word = browser.find_element("id", "word")
    word.send_keys("re")
    wait_until(lambda: notes(browser, "completions")
               == [["recipe", "2,500"], ["receive", "900"], ["relieve", "40"]])
    word.clear()
    word.send_keys("The")
    wait_for_text(browser, "verdict", "“The” is not in the dictionary, but is spelt right.")
    word.clear()
    word.send_keys("caj")
    for option in ["ignore-case", "ignore-accents"]:
        browser.find_element("id", option).click()
    wait_for_text(browser, "completions", "Čajka")
    word.clear()
    word.send_keys("recieve")
    Select(browser.find_element("id", "typos")).select_by_visible_text("2")
    wait_until(lambda: notes(browser, "similar")
               == [["receive", "1"], ["relieve", "1"], ["recipe", "2"]])
    assert notes(browser, "suggestions")[0][0] == "receive"
    browser.find_element("id", "text").send_keys("The recipe\nthe <b>Recipee")
    wait_for_text(browser, "misspellings", "2:6 b\n2:8 Recipee")
    assert notes(browser, "misspellings")[1][1].startswith("Recipe")
    assert browser.find_elements("css selector", "b") == []
    assert browser.get_log("browser") == []
    browser.save_screenshot(str(BUILD / "page-spelling.png"))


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
