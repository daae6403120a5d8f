"""The page's search box and looks. Screenshots, page-*.png, are left in the build folder."""

import pytest
from selenium.webdriver.common.keys import Keys

from harness import compile_words

pytest_plugins = ["page_harness"]

MARKUP = "<img src=x onerror=alert(1)>"
NAMES = "#hits .name"
ACTIVE = "#hits [aria-selected=true] .name"


def test_a_completion_or_a_suggestion_is_picked(page, shop):
    page.open(shop, "?q=rec")
    page.click("#hits li", "received")
    assert page.value() == "received"
    page.expect("#verdict", "“received” is in the dictionary.")
    page.paste("recieve")
    page.click("#details button", "receive")
    assert page.value() == "receive"
    page.browser.back()
    page.expect("#verdict", "“recieve” is not in the dictionary.")
    assert page.complaints() == []


def test_the_keyboard_picks_and_goes_past_the_first_page(page, shop):
    page.open(shop)
    page.press("rec", Keys.ENTER)
    page.press(Keys.DOWN, Keys.DOWN, Keys.DOWN, Keys.DOWN, Keys.UP)
    page.expect(ACTIVE, "receive")
    active = page.find("#word").get_attribute("aria-activedescendant")
    assert page.find(f"#{active}").aria_role == "option"
    page.press(Keys.ESCAPE)
    page.expect(ACTIVE)
    page.press(Keys.DOWN, Keys.ENTER)
    assert page.value() == "recipe"
    page.paste("zoo")
    page.press(Keys.DOWN * (page.first_page + 1))
    page.expect(ACTIVE, "zooaf" if page.is_phone else "zoobb")


def test_numbers_and_values_have_labels_and_exact_completions_come_first(page, shop):
    page.open(shop, "?q=carp")
    page.expect("#hits li", "carpet weight 30", "card 1 typo weight 18,446,744,073,709,551,615",
                "tarpon 1 typo weight 99,999", "car 1 typo weight 60", "cart 1 typo weight 20")
    assert page.details()["Similar words"] == ["car 1 typo", "card 1 typo", "cart 1 typo"]
    assert page.details()["It starts with"] == ["car"]
    page.choose("#typos", "3")
    assert page.texts(NAMES)[0] == "carpet"
    page.choose("#typos", "0")
    page.expect(NAMES, "carpet")
    page.choose("#dictionary", "french")
    page.paste("cat")
    page.expect("#hits li", "cat value: chat", "cattle value: bétail")
    assert page.details() == {"Value": ["chat"]}
    page.click("#pattern")
    page.expect("#hits li", "cat value: chat")


@pytest.mark.parametrize("query", ["q=zoo", "q=zoo.*&pattern=1"])
def test_a_list_says_that_it_is_cut_and_goes_on(page, shop, query):
    page.open(shop, f"?{query}")
    for count in [page.first_page, page.first_page + 30]:
        page.wait_for(lambda: len(page.texts(NAMES)), count)
        assert page.texts("#summary")[0].endswith(f"Showing the first {count} matches.")
        page.click("#listing .more")
    page.expect(NAMES, *[f"zoo{a}{b}" for a in "abcde" for b in "abcdefghi"])
    assert page.texts("#summary")[0].endswith("Showing all 45 matches.")
    page.expect("#listing .more")


def test_lists_go_on_past_the_servers_page_limit(page, serve, samples):
    page.open(serve(samples / "english.dawg", "--max-results", 3), "?q=zooaa&typos=1")
    for box, item in [("#listing", ".name"), ("#details dd:last-child", "li")]:
        while page.texts(f"{box} .more"):
            count = len(page.texts(f"{box} {item}"))
            page.click(f"{box} .more")
            page.wait_for(lambda: len(page.texts(f"{box} {item}")) > count, True)
    assert len(set(page.texts(NAMES))) == len(page.texts(NAMES)) == 13
    assert len(page.details()["Similar words"]) == 12


def test_no_match_is_said_and_patterns_have_help(page, shop):
    page.open(shop, "?q=qqq")
    page.expect("#summary", "No word starts with “qqq”.")
    page.expect("#pattern-help")
    page.click("#pattern")
    page.expect("#summary", "No word matches the whole pattern.")
    page.press("(")
    assert "column 4" in page.texts("#listing .error")[0]
    page.choose("#dictionary", "french")
    page.click("#pattern-help button", "c.t")
    page.expect(NAMES, "cat")


def test_the_verdict_heeds_the_options_and_ignores_outer_spaces(page, shop):
    page.open(shop, "?q=cajka")
    page.click("#any-case")
    page.expect("#verdict", "“cajka” is not in the dictionary.")
    page.click("#any-accents")
    page.expect("#verdict", "“cajka” is in the dictionary as “Čajka”.")
    page.click("#any-case")
    page.paste("The")
    page.expect("#verdict", "“The” is not in the dictionary, but is spelt right.")
    page.paste(" the ")
    page.expect("#verdict", "“the” is in the dictionary.")
    page.expect("#hits li", "the weight 9,000")
    page.paste("New ")
    page.expect("#hits li", "New York weight 50", "Newt 1 typo weight 3")


def test_the_url_holds_the_query(page, shop):
    page.open(shop, "?typos=bad")
    assert page.find("#typos").get_property("selectedIndex") == 0
    page.choose("#dictionary", "french")
    page.choose("#typos", "1")
    page.click("#any-case")
    page.paste("ICE &c")
    page.paste("private", into="#text")
    assert page.parameters() == {"dictionary": ["french"], "q": ["ICE &c"], "typos": ["1"],
                                 "any-case": ["1"]}
    page.browser.refresh()
    page.expect("#hits li", "ice cream 1 typo value: glace")
    assert page.value() == "ICE &c"


def test_records(page, shop):
    page.open(shop, "?dictionary=places")
    assert page.texts("#facts")[0].startswith("22 records in ")
    assert page.texts(NAMES)[:2] == ["Île-de-France", "New York"]
    page.expect("#about, #reading, #pattern")
    page.click("#listing .more")
    page.expect("#summary", "Showing all 22 matches.")
    page.paste("ile de fr")
    page.expect("#hits mark", "Île-de-Fr")
    page.paste("big aple")
    page.expect("#hits .typos", "1 typo")
    assert page.details("#fields")["name"] == ["New York"]
    page.paste("cent")
    page.press(Keys.DOWN, Keys.DOWN)
    assert page.details("#fields")["country"] == ["PY"]
    page.click("#hits li:nth-child(3)")
    assert (page.value(), page.details("#fields")["country"]) == ("Central", ["FJ"])
    page.paste("PY|FJ", into="#filters input")
    page.browser.refresh()
    page.expect("#hits .extra", "country: PY · population: 2200000",
                "country: FJ · population: 400000")
    assert page.parameters()["where"] == ["country=PY", "country=FJ"]
    page.paste("york")
    page.expect("#summary", "No record matches.")
    page.expect("#record")


@pytest.mark.parametrize("query, position, population", [("cent", 3, 400000), ("spring", 13, 12)])
def test_the_url_holds_the_picked_row(page, shop, query, position, population):
    page.open(shop, f"?dictionary=places&q={query}")
    for number in range(1, position + 1):
        page.press(Keys.DOWN)
        row = f"#hits li:nth-child({number})[aria-selected=true]"
        page.wait_for(lambda: len(page.texts(row)), 1)
    for _ in ["reached by the arrows", "picked"]:
        page.browser.refresh()
        page.expect("#fields dd:last-child", str(population))
        page.press(Keys.ENTER)
    page.paste("york")
    assert "row" not in page.parameters()


def test_a_row_is_shown_as_written_and_any_value_filters(page, serve, tmp_path):
    nested = '{"n":[12345678901234567890],"1":"\\"]},"}'
    rows = [f'{{"name":"A","2020":1.10,"1999":1e400,"nested":{nested},"kind":"a|b"}}'.encode(),
            b'{"name":"B","kind":""}', b'{"name":"C","kind":"a"}', b'{"name":"D","kind":" \\"a"}']
    server = serve(compile_words(tmp_path / "d.dawg", rows, "--records", "--filter-column", "kind"))
    page.open(server, "?where=kind=a|b")
    page.expect(NAMES, "A")
    page.expect("#fields dt", "name", "2020", "1999", "nested", "kind")
    page.expect("#fields dd", "A", "1.10", "1e400", nested, "a|b")
    page.open(server, "?where=kind=&where=kind=+%22a")
    page.expect(NAMES, "B", "D")
    page.paste('a | "a|b"|""', into="#filters input")
    page.expect(NAMES, "A", "B", "C")
    assert page.parameters()["where"] == ["kind=a", "kind=a|b", "kind="]


def test_the_url_states_the_options_in_use(page, shop):
    page.open(shop, "?dictionary=places&typos=3&any-case=0")
    assert page.parameters() == {"dictionary": ["places"], "typos": ["2"]}


def test_the_summary_tells_the_matches_with_typos_apart(page, shop):
    page.open(shop, "?q=carp")
    page.expect("#summary", "1 word starts with it. Showing all 5 matches, 4 with typos.")


def test_the_keyboard_goes_on_from_a_picked_suggestion(page, shop):
    page.open(shop, "?q=recieve")
    page.press(Keys.ENTER, into="#details button")
    page.expect("#verdict", "“receive” is in the dictionary.")
    assert page.has_focus("#about .answer")


def test_the_drawing_follows_the_stored_word(page, shop):
    page.open(shop, "?q=cajka&any-case=1&any-accents=1")
    page.expect("#drawing .on-path text", *"Čajka")


def test_the_drawing_of_records_follows_the_folded_last_word(page, serve, tmp_path):
    rows = "name,kind\nOld Straße,a\nŁódź,b\n".encode().splitlines()
    page.open(serve(compile_words(tmp_path / "rows.dawg", rows, "--records")))
    for typed, path in [("old Straße", "strasse"), ("Łódź", "lodz")]:
        page.paste(typed)
        page.expect("#drawing .on-path text", *path)


def test_lemmas(page, shop):
    page.open(shop, "?dictionary=lemmas&q=saw")
    assert page.details() == {"Lemmas": ["saw noun", "see past"], "Forms of saw": ["saw noun"],
                              "Forms of see": ["saw past", "see verb"]}


def test_the_automaton_is_drawn_with_its_sharing_and_its_cycles(page, shop):
    page.open(shop, "?dictionary=tops&q=trap")
    page.expect("#drawing .on-path text", "t", "r", "a", "p")
    assert sorted(page.texts("#drawing text")) == ["a", "a,o", "p", "r", "s", "t"]
    centres = page.run("return [...document.querySelectorAll('.state')].map((state) => "
                       "[...state.querySelectorAll('circle')].map((c) => c.cx.baseVal.value))")
    assert [len(rings) for rings in sorted(centres)] == [1, 1, 1, 1, 2, 2]
    assert len({rings[0] for rings in centres}) == 6
    page.open(shop, "?dictionary=loops&q=abab")
    assert set(page.texts("#drawing .on-path text")) == {"a", "b"}
    page.paste("ddd")
    page.expect("#drawing .on-path text", "d", "d")
    assert page.texts(NAMES)[:2] == ["dddddddde", "ddddddde"]


def test_a_linked_dictionary_answers_without_a_drawing(page, serve, tmp_path):
    (tmp_path / "d.aff").write_text("SET UTF-8\nSFX S Y 1\nSFX S 0 s .\n")
    (tmp_path / "d.dic").write_text("1\ncat/S\n")
    linked = compile_words(tmp_path / "d.dawg", [], tmp_path / "d.dic", "--linked")
    page.open(serve(linked), "?q=cat")
    page.expect(NAMES, "cat", "cats")
    page.expect("#verdict, #automaton, .error:not(:empty)", "“cat” is in the dictionary.")


def test_markup_stays_text_and_stray_bytes_are_named(page, serve, samples, dictionaries, tmp_path):
    marked = compile_words(tmp_path / "x<i>y.dawg", [f"{MARKUP}\t<b>v".encode()], "--values")
    server = serve(marked, samples / "places.dawg", dictionaries / "raw.dawg")
    page.open(server, "?dictionary=x<i>y&task=scan")
    page.paste(MARKUP)
    page.paste(f"a {MARKUP}", into="#text")
    page.expect("#hits li, #findings li", *[f"{MARKUP} value: <b>v"] * 2)
    page.expect("#verdict", f"“{MARKUP}” is in the dictionary.")
    assert page.browser.find_elements("css selector", "img, b, i") == []
    page.open(server, "?dictionary=places&q=bold")
    page.expect(NAMES, "<b>Bold</b>")
    page.open(server, "?dictionary=raw")
    if page.is_phone:
        page.click("#listing .more")
    page.expect("#hits [aria-disabled]", "(not text; base64 //4=)")
    page.paste("a")
    assert "\\xff" in page.texts("#drawing text")
    assert page.run("return document.documentElement.scrollWidth") <= page.width
    assert page.complaints() == []


# Returns the contrast, by WCAG 2, of each visible text with the nearest background behind it.
CONTRASTS = """
const channels = (colour) => colour.match(/[\\d.]+/g).map(Number);
const luminance = (colour) => channels(colour).slice(0, 3).map((value) => value / 255)
    .map((value) => value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4)
    .reduce((sum, value, index) => sum + value * [0.2126, 0.7152, 0.0722][index], 0.05);
const behind = (node) => {
  const colour = getComputedStyle(node).backgroundColor;
  return channels(colour)[3] === 0 ? behind(node.parentElement) : colour;
};
const contrast = (node, colour) => {
  const ratio = luminance(colour) / luminance(behind(node));
  return [Math.max(ratio, 1 / ratio), node.outerHTML.slice(0, 80)];
};
return [...document.querySelectorAll("body *:not(#marks, #marks *)")]
    .filter((node) => node.checkVisibility()).flatMap((node) => [
  ...node.placeholder ? [getComputedStyle(node, "::placeholder").color] : [],
  ...node.matches("input, select, textarea") ||
      [...node.childNodes].some((child) => child.data?.trim())
    ? [getComputedStyle(node)[node.matches("text") ? "fill" : "color"]] : [],
].map((colour) => contrast(node, colour)));"""


def test_each_view_is_legible_and_fits_the_screen(page, shop):
    for name, address in {"word": "q=recie", "found": "q=zooaa", "fault": "q=(&pattern=1",
                          "records": "dictionary=places&q=spring", "none": "dictionary=x"}.items():
        page.open(shop, f"?{address}")
        if page.texts(NAMES):
            page.press(Keys.DOWN)
            # A phone's keyboard covers the lower half.
            third = page.find("#hits li:nth-child(3)").rect
            assert third["y"] < page.height / 2
        if name == "word":
            page.paste("teh recipe teh", into="#text")
            page.run("scrollTo(0, 0)")
        assert page.run("return document.documentElement.scrollWidth") <= page.width
        for scheme in ["light", "dark"]:
            page.use_scheme(scheme)
            assert min(page.run(CONTRASTS))[0] >= 4.5
            page.photograph(f"{name}-{scheme}")


def test_all_that_the_page_loads_or_links_to_is_the_servers(page, shop):
    page.open(shop, "?q=car")
    origin = page.run("return location.origin")
    loaded = page.run("return performance.getEntriesByType('resource').map(({name}) => name)")
    assert loaded and all(name.startswith(f"{origin}/") for name in loaded)
    assert shop.http(page.find("a").get_property("pathname"))[0] == 200
