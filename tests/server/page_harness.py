"""The fixtures of the page's tests: headless Chromium as a desktop and as a phone."""

import os
import shutil
import time
from urllib.parse import parse_qs, urlsplit

import pytest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.support.select import Select

from harness import BUILD, PATIENCE, Server, compile_words

SIZES = {"desktop": (1280, 800), "phone": (360, 640)}

# Lets a test fire the page's timers early, so that it need not wait for them.
TIMERS = """
const [set, clear, timers] = [setTimeout, clearTimeout, new Map()];
window.clearTimeout = (id) => { timers.delete(id); clear(id); };
window.setTimeout = (task, delay) => {
  const id = set(() => { timers.delete(id); task(); }, delay);
  timers.set(id, {task, delay});
  return id;
};
window.fireTimers = (least, most) => {
  for (const [id, {task, delay}] of [...timers]) {
    if (least <= delay && delay <= most) { clearTimeout(id); task(); }
  }
};"""

SHOWN = "const shown = [...document.querySelectorAll(arguments[0])]" \
        ".filter((each) => each.checkVisibility());"

WEIGHTS = {"receive": 900, "received": 800, "recipe": 2500, "relieve": 40, "the": 9000, "a": 5000,
           "Čajka": 7, "car": 60, "carpet": 30, "cart": 20, "card": 2**64 - 1, "tarpon": 99_999,
           "New York": 50, "Newt": 3} | {f"zoo{a}{b}": 1 for a in "abcde" for b in "abcdefghi"}

PLACES = """name,alias,country,population
New York,Big Apple|NYC,US,8000000
York,,GB,200000
Île-de-France,,FR,12000000
Central,,FJ,400000
Central,,GH,2800000
Central,,PY,2200000
<b>Bold</b>,,US,1
""" + "".join(f"Springfield {number},,US,{number}\n" for number in range(10, 25))


class Page:
    """Each action waits until the page has its answers, and finds only what is visible."""

    def __init__(self, browser, device):
        self.browser = browser
        self.device = device
        self.is_phone = device == "phone"
        self.first_page = 5 if self.is_phone else 10
        self.width, self.height = SIZES[device]
        browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": self.width, "height": self.height, "deviceScaleFactor": 1,
            "mobile": self.is_phone})
        browser.execute_cdp_cmd("Emulation.setTouchEmulationEnabled", {"enabled": self.is_phone})
        self.use_scheme("light")

    def use_scheme(self, scheme):
        self.browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {
            "features": [{"name": "prefers-color-scheme", "value": scheme}]})

    def run(self, script, *arguments):
        return self.browser.execute_script(script, *arguments)

    def open(self, server, address=""):
        self.browser.get(f"http://127.0.0.1:{server.http_port}/{address}")
        self.wait_for(lambda: bool(self.texts("#main, #problem:not(:empty)")), True)
        self.settle()

    def wait_for(self, read, expected):
        give_up = time.monotonic() + PATIENCE
        while (found := read()) != expected and time.monotonic() < give_up:
            time.sleep(0.02)
        assert found == expected

    def settle(self):
        self.wait_for(lambda: self.run("return !document.querySelector('[aria-busy=true]')"), True)

    def texts(self, selector):
        """The pieces of an element that has no text of its own are joined by spaces."""
        return self.run(SHOWN + """
            const text = (node) => !node.matches("li, button") ? node.textContent
                : [...node.children].map(text).join(" ") || node.textContent;
            return shown.map(text);""", selector)

    def expect(self, selector, *expected):
        self.wait_for(lambda: self.texts(selector), list(expected))

    def find(self, selector):
        return self.browser.find_element("css selector", selector)

    def value(self, selector="#word"):
        return self.find(selector).get_property("value")

    def press(self, *keys, into="#word"):
        self.find(into).send_keys(*keys)
        self.settle()

    def paste(self, text, into="#word"):
        """Replaces the field's text in one edit."""
        self.run("arguments[0].focus(); arguments[0].select()", self.find(into))
        self.browser.execute_cdp_cmd("Input.insertText", {"text": text})
        self.settle()

    def choose(self, selector, text):
        Select(self.find(selector)).select_by_visible_text(text)
        self.settle()

    def click(self, selector, text=""):
        """Clicks or taps the place of the first match whose text starts with `text`."""
        self.settle()
        point = self.run(SHOWN + """
            const target = shown.find((each) => each.textContent.startsWith(arguments[1]));
            target.scrollIntoView({block: "center"});
            const {x, y, width, height} = target.getBoundingClientRect();
            return {x: x + width / 2, y: y + height / 2};""", selector, text)
        if self.is_phone:
            self.run("window.clicked = new Promise((done) => addEventListener('click', done))")
            for kind, points in [("touchStart", [point]), ("touchEnd", [])]:
                self.browser.execute_cdp_cmd("Input.dispatchTouchEvent",
                                             {"type": kind, "touchPoints": points})
            self.browser.execute_async_script("clicked.then(() => arguments[0]())")
        else:
            for kind in ["mousePressed", "mouseReleased"]:
                self.browser.execute_cdp_cmd("Input.dispatchMouseEvent", {
                    "type": kind, "button": "left", "clickCount": 1, **point})
        self.settle()

    def details(self, selector="#details"):
        titles = self.texts(f"{selector} dt")
        return {title: self.texts(f"{selector} dd:nth-of-type({number}) :is(li, dd > bdi)")
                for number, title in enumerate(titles, 1)}

    def type(self, *keys):
        """Sends the keys to whatever has the focus."""
        self.browser.switch_to.active_element.send_keys(*keys)
        self.settle()

    def has_focus(self, selector):
        return self.run("return document.activeElement.matches(arguments[0])", selector)

    def parameters(self):
        return parse_qs(urlsplit(self.browser.current_url).query, keep_blank_values=True)

    def expect_after_poll(self, selector, *expected):
        """Brings the page's next look at the list of dictionaries forward."""
        self.run("fireTimers(2000, 5000)")
        self.expect(selector, *expected)

    def hang_up(self):
        """A stopping server would wait two seconds for the browser to close its connections."""
        self.run("chrome.benchmarking.closeConnections()")

    def complaints(self):
        """What Chromium has logged since the last call, such as a breach of the page's policy."""
        return [entry["message"] for entry in self.browser.get_log("browser")]

    def photograph(self, name):
        self.browser.save_screenshot(str(BUILD / f"page-{name}-{self.device}.png"))


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in ["headless", "disable-gpu", "disable-quic", "no-first-run", "disable-sync",
                 "disable-background-networking", "disable-component-update",
                 "enable-benchmarking", "enable-net-benchmarking", "window-size=1280,900",
                 f"user-data-dir={tmp_path_factory.mktemp('profile')}",
                 *(["no-sandbox"] if os.geteuid() == 0 else [])]:
        options.add_argument(f"--{flag}")
    with webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options) as driver:
        driver.execute_cdp_cmd("Page.addScriptToEvaluateOnNewDocument", {"source": f"{{{TIMERS}}}"})
        yield driver


@pytest.fixture(params=SIZES)
def page(browser, request, serve):
    """A test fails if the page throws, or logs anything but a failed call. Asking for `serve` makes
    the test's servers outlive the page."""
    opened = Page(browser, request.param)
    opened.complaints()
    yield opened
    complaints = [line for line in opened.complaints() if "Failed to load resource" not in line]
    browser.get("about:blank")
    opened.hang_up()
    assert complaints == []


@pytest.fixture(scope="session")
def samples(tmp_path_factory):
    """A folder with a dictionary of each kind."""
    folder = tmp_path_factory.mktemp("samples")
    for name, lines, options in [
            ("english", [f"{word}\t{weight}" for word, weight in WEIGHTS.items()], ["--weights"]),
            ("french", ["cat\tchat", "cattle\tbétail", "ice cream\tglace"], ["--values"]),
            ("lemmas", ["saw\tsaw\tnoun", "saw\tsee\tpast", "see\tsee\tverb"], ["--analyses"]),
            ("loops", [], ["--regex", "(ab)*c|d+e"]),
            ("tops", ["tap", "taps", "top", "tops", "trap", "traps"], [])]:
        compile_words(folder / f"{name}.dawg", [line.encode() for line in lines], *options)
    compile_words(folder / "places.dawg", PLACES.encode().splitlines(), "--records",
                  "--search-column", "name", "--search-column", "alias", "--alias-separator", "|",
                  "--weight-column", "population", "--filter-column", "country")
    return folder


@pytest.fixture(scope="module")
def shop(tmp_path_factory, samples):
    """A server of the samples, shared by a file's tests."""
    running = Server(tmp_path_factory.mktemp("shop"), [samples])
    yield running
    running.stop()
