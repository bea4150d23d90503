"""The class page in a browser, as staff use it."""

import re
from pathlib import Path

import pytest

from smtlab.grading.adjustments import Adjustment
from support.stated_class import EXERCISES, absent, made_up, student, write_pages

LONG = "Wolfeschlegelsteinhausenbergerdorff-Featherstonehaugh, Maximiliana Wilhelmina Zoë"
MARKUP = '"><script>document.title = "run"</script>'
# The elements that reach past the window or hide some of their text, outside the table's own box.
CUT_OFF = """() => [...document.querySelectorAll("body *:not(.wide, .wide *, option)")]
    .filter(e => e.getBoundingClientRect().right > innerWidth + 1
        || (e.scrollWidth > e.clientWidth + 1 && getComputedStyle(e).overflowX != "visible"
            && e.tagName != "SELECT"))
    .map(e => e.outerHTML.slice(0, 80))"""
IS_ON_TOP = """e => {
    const box = e.getBoundingClientRect();
    return e.contains(document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2));
}"""


def write_class(size):
    long = student("x" * 70, LONG, "ppfttttt")
    long.adjust([Adjustment(long.id, EXERCISES[2], 2.5, "a fair start")])
    special = [absent("yan", "Absent, Yan"), absent("zoe", "Absent, Zoe"), long]
    special += [student("m", MARKUP, "f"), student("t1", "Twin"), student("t2", "Twin")]
    write_pages("out", [*made_up(size - 6), *special], ["A warning. " + "w" * 90], [long])
    return Path("out/index.html").absolute().as_uri()


def contrast(page, selector):
    """Of the element's text against the page, as WCAG defines it."""

    def luminance(selector, part):
        colour = page.locator(selector).first.evaluate(f"e => getComputedStyle(e).{part}")
        channels = [int(value) / 255 for value in re.findall(r"\d+", colour)[:3]]
        linear = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels]
        return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2] + 0.05

    return luminance(selector, "color") / luminance("body", "backgroundColor")


def assert_fits_and_is_legible(page, theme):
    page.evaluate("document.querySelectorAll('details').forEach(e => e.open = true)")
    assert page.evaluate(CUT_OFF) == []
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    for selector in ("h1", "a", ".quiet"):
        ratio = contrast(page, selector)
        assert (ratio if theme == "dark" else 1 / ratio) > 4.5, selector


def column(page, number):
    return page.locator(
        f"#everyone tbody tr:not([hidden]) > :nth-child({number})"
    ).all_text_contents()


@pytest.mark.slow
def test_at_desktop_and_phone_widths_in_both_themes(page):
    complaints = []
    page.on("console", lambda message: complaints.append(message.text))
    page.on("pageerror", lambda error: complaints.append(error))
    views = [(1200, "light", 300), (1200, "dark", 60), (390, "light", 60), (390, "dark", 300)]
    for width, theme, size in views:
        address = write_class(size)
        page.set_viewport_size({"width": width, "height": 800})
        page.emulate_media(color_scheme=theme)
        page.goto(address)
        assert page.title() == "Decision procedures: the class"
        yan, zoe = (page.locator("#not-begun li", has_text=f"Absent, {n}") for n in ("Yan", "Zoe"))
        assert (yan.inner_text(), zoe.inner_text()) == ("Absent, Yan", "Absent, Zoe")
        assert yan.locator("a").evaluate("e => getComputedStyle(e).borderRightWidth") == "1px"
        assert zoe.bounding_box()["y"] < 800
        assert page.locator("#help").bounding_box()["height"] < (1200 if width > 390 else 2800)

        box = page.locator(".wide")
        box.evaluate("e => { e.scrollIntoView(); e.scrollTo(e.scrollWidth, e.scrollHeight) }")
        for selector in ("thead th:last-child", "tbody tr:last-child th"):
            assert box.locator(selector).evaluate(IS_ON_TOP), (width, selector)

        page.get_by_label("Name, id or group").fill("zoe wolfe")
        assert column(page, 1) == [LONG] and column(page, 3) == [f"stuck at {EXERCISES[2]}"]
        assert box.locator("tr:not([hidden]) .adjusted").last.inner_text() == "2.5*"
        assert_fits_and_is_legible(page, theme)
        page.locator("#stuck a", has_text=LONG).first.click()
        assert page.inner_text("h1") == LONG
        assert_fits_and_is_legible(page, theme)
    assert complaints == []


@pytest.mark.slow
def test_the_table_by_keyboard_and_without_script(page):
    address = write_class(30)
    page.goto(address)
    page.focus("#column")
    for key in ("Tab", "Tab", "Tab"):  # The table's box, then the headings "name" and "total".
        page.keyboard.press(key)
    for order in ("ascending", "descending"):
        page.keyboard.press("Enter")
        assert page.locator(f"[aria-sort={order}]").all_inner_texts() == ["total"]
        *totals, first, second, third = column(page, 2)
        numbers = [float(total.rstrip("*")) for total in totals]
        assert numbers == sorted(numbers, reverse=order == "descending")
        assert {first, second, third} == {"no submission", "needs attention"}

    page.focus("#kind")
    page.keyboard.type("adj")
    assert LONG in column(page, 1) and page.inner_text("#shown") == "2 of 30 shown"
    page.select_option("#kind", "")
    page.select_option("#column", EXERCISES[0])
    assert MARKUP in column(page, 1) and LONG not in column(page, 1)

    page.evaluate(
        "document.body.append(Object.assign(document.createElement('script'),"
        " {text: 'document.title = `run`'}))"
    )
    assert page.title() != "run"

    plain = page.context.browser.new_page(java_script_enabled=False)
    plain.goto(address)
    assert plain.locator("#everyone tbody tr:visible").count() == 30
    assert plain.locator("#filters").is_hidden() and plain.locator("#stuck a").first.is_visible()
    assert "Twin (t1)" in plain.inner_text("#everyone")
