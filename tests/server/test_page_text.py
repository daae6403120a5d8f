"""The page's text box: checking, correcting and scanning."""

from selenium.webdriver.common.keys import Keys

pytest_plugins = ["page_harness"]

MARKS = "#marks mark"


def test_typos_are_marked_and_corrected(page, shop):
    page.open(shop)
    page.paste("😀 Čajka teh\nrecipee, teh <b> teh", into="#text")
    page.expect(MARKS, "teh", "recipee", "teh", "b", "teh")
    page.expect("#text-summary", "5 misspellings of 3 words.")
    assert page.texts("#findings li")[0].startswith("teh 3 times the ")
    page.click(f"{MARKS}:nth-child(3)")
    page.expect("#at-cursor span", "Replace this “teh” with")
    page.click("#at-cursor button", "the")
    assert page.value("#text") == "😀 Čajka teh\nrecipee, the <b> teh"
    page.click("#findings button", "the")
    assert page.value("#text") == "😀 Čajka the\nrecipee, the <b> the"
    page.click("#findings li:last-child button", "Ignore")
    page.expect(MARKS, "recipee")
    page.press(Keys.ENTER, into="#findings button")
    page.expect("#at-cursor span", "Replace this “recipee” with")
    page.browser.switch_to.active_element.send_keys(Keys.TAB)
    page.browser.switch_to.active_element.send_keys(Keys.ENTER)
    page.expect("#text-summary", "No misspellings.")
    assert page.value("#text") == "😀 Čajka the\nrecipe, the <b> the"


def test_every_typo_is_reached_and_repeats_take_one_line(page, serve, samples):
    typos = [f"qu{a}{b}" for a in "abcdef" for b in "abcdefg"]
    page.open(serve(samples / "english.dawg", "--max-results", 50))
    page.paste("teh " * 200 + " the ".join(typos) + "\n", into="#text")
    page.expect("#text-summary", "242 misspellings of 43 words.")
    page.expect(MARKS, *["teh"] * 200, *typos)
    for count in [page.first_page, page.first_page + 30]:
        page.expect("#findings .plain", "teh", *typos[:count - 1])
        page.click("#findings .more")
    page.expect("#findings .plain", "teh", *typos)
    # The marks lie under their words only if both layers wrap their lines alike.
    assert page.find("#text").get_property("scrollHeight") \
        == page.find("#marks").get_property("scrollHeight")
    page.click(f"{MARKS}:last-child")
    page.expect("#at-cursor span", f"Replace this “{typos[-1]}” with")


def test_correcting_every_place_is_one_edit_that_can_be_undone(page, shop):
    text = "\ta teh <b> &amp;  car\u00a0a \n\n" * 50
    page.open(shop)
    page.paste(text, into="#text")
    page.press(Keys.ENTER, into="#findings button:not(.plain)")
    assert page.value("#text") == text.replace("teh", "the")
    assert page.has_focus("#text")
    page.type(Keys.CONTROL, "z")
    assert page.value("#text") == text
    page.press(Keys.ENTER, into="#findings .quiet")
    assert page.has_focus("#reading .answer")


def test_scanning(page, serve, samples):
    page.open(serve(samples / "french.dawg", "--max-results", 1))
    page.choose("#task", "Find the dictionary’s words")
    page.paste("é cat, ICE CREAM, a bobcat, a cat", into="#text")
    page.expect("#findings li", "cat 2 times value: chat")
    page.click("#fold")
    page.expect(MARKS, "cat", "ICE CREAM", "cat")
    page.click("#inside")
    page.expect("#text-summary", "4 occurrences of 2 words.")
    page.expect("#findings li", "cat 3 times value: chat", "ice cream value: glace")
