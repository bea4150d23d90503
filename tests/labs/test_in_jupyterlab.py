"""A student's first minutes with lab 02, in a real browser."""

import re
import sys
import time

import pytest
from playwright.sync_api import expect

from smtlab import __version__
from support.workspaces import sample

NAME = "has_negative_cycle"


class Lab:
    """Lab 02, open in a tab. A cell is named by a piece of its text."""

    def __init__(self, page, address):
        self.page = page
        expect.set_options(timeout=90_000)
        page.goto(address)
        expect(page.get_by_text("Python 3 (ipykernel) | Idle")).to_be_visible()

    def _cell(self, text):
        editor = self.page.locator(".cm-content", has_text=text)
        return self.page.locator(".jp-CodeCell").filter(has=editor).first

    def edit(self, text, typed=None):
        self._cell(text).scroll_into_view_if_needed()
        self._cell(text).locator(".cm-content").click()
        if typed:
            self.page.keyboard.press("ControlOrMeta+a")
            self.page.keyboard.insert_text(typed)

    def start(self, text, typed=None):
        self.edit(text, typed)
        self.page.keyboard.press("ControlOrMeta+Enter")
        return self._cell(text).locator(".jp-OutputArea")

    def run(self, text, typed=None):
        prompt = self._cell(text).locator(".jp-InputPrompt")
        before = prompt.inner_text()
        output = self.start(text, typed)
        expect(prompt).not_to_have_text(before)
        expect(prompt).to_have_text(re.compile(r"\d"))
        return output

    def save(self):
        with self.page.expect_response(
            lambda response: response.request.method == "PUT" and "/api/contents/" in response.url
        ):
            self.page.keyboard.press("ControlOrMeta+s")


@pytest.fixture
def lab(page, address):
    return Lab(page, address)


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot ask a worker where it is")
def test_edits_saves_and_runs_in_each_order_and_stop(lab, page, tmp_path):
    definition, check = f"def {NAME}", f'check("{NAME}")'
    right, wrong = sample(NAME, "right_textbook"), sample(NAME, "wrong_not_strict")
    lab.run("from smtlab import")

    lab.run(definition, right)
    expect(lab.run(check)).to_contain_text(re.compile("✓.*Run but not saved.*fails", re.DOTALL))
    lab.save()
    expect(lab.run(check)).to_have_text(re.compile("✓[^!]*$"))

    lab.edit(definition, wrong)
    lab.save()
    expect(lab.run(check)).to_contain_text(re.compile("✗.*Saved but not run", re.DOTALL))
    page.screenshot(path=tmp_path / "saved-but-not-run.png")
    lab.run(definition)
    expect(lab.run(check)).to_have_text(re.compile("✗[^!]*$"))

    lab.edit(definition, right)
    lab.save()
    expect(lab.run(check)).to_contain_text(re.compile("✓.*Saved but not run", re.DOTALL))

    flag = tmp_path / "it is running"
    sleeping = f"import time; open({str(flag)!r}, 'w').close(); time.sleep(1)"
    lab.run(
        definition,
        f"{right}\nquick = {NAME}\n{definition}(g):\n    {sleeping}\n    return quick(g)",
    )
    stop = page.locator('jp-button[data-command="notebook:interrupt-kernel"]')
    output = lab.start(check)
    deadline = time.monotonic() + 90
    while not flag.exists() and time.monotonic() < deadline:
        time.sleep(0.01)
    stop.click()
    expect(output).to_contain_text("Stopped. Your code was at:")
    expect(output).to_contain_text(re.compile(rf"cell 12, line \d+, in {NAME}.*sleep", re.DOTALL))
    assert len(output.inner_text().strip().splitlines()) == 3
    page.screenshot(path=tmp_path / "stopped.png")

    lab.run(definition, wrong)
    everything = lab.run('check("02")', 'check()  # And not check("02")')
    expect(everything.locator(".jp-OutputArea-child")).to_have_count(1)
    expect(everything).to_contain_text("exercises pass. Next:")
    everything.screenshot(path=tmp_path / "everything.png")


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="it types for a POSIX shell")
def test_the_terminal_has_smtlab(page, address, fresh):
    page.goto(address)
    typing = """async (token) => {
        const terminal = await fetch(`/api/terminals?token=${token}`, {method: "POST"});
        const {name} = await terminal.json();
        const line = new WebSocket(`ws://${location.host}/terminals/websocket/${name}?token=${token}`);
        let shown = "";
        line.onopen = () => line.send(JSON.stringify(["stdin", "smtlab --version; exit\\r"]));
        return new Promise((done) => line.onmessage = (event) => {
            const [kind, text] = JSON.parse(event.data);
            shown += text;
            if (kind === "disconnect") done(shown);
        });
    }"""
    assert f"smtlab {__version__}" in page.evaluate(typing, address.rpartition("=")[2])


@pytest.mark.slow
def test_from_a_wrong_answer_to_a_right_one(lab, page, fresh):
    notebook = fresh / "labs/02-negative-cycles.ipynb"
    saved, run = notebook.read_bytes(), lab.run

    expect(run("from smtlab import")).to_contain_text("unknown")
    expect(run("triangle = Graph.of").locator("img")).to_be_visible()
    expect(run(f'check("{NAME}")')).to_contain_text("not started")

    run(f"def {NAME}", sample(NAME, "wrong_not_strict"))
    feedback = run(f'check("{NAME}")')
    expect(feedback).to_contain_text("wrong on 1 constraint")
    expect(feedback).to_contain_text("<= where it should be <")
    expect(feedback.locator("img")).to_be_visible()
    assert feedback.locator("img").evaluate("image => image.naturalWidth") > 100
    assert (fresh / f"failures/{NAME}.smt2").exists()

    run(f"def {NAME}", sample(NAME, "right_textbook"))
    feedback = run(f'check("{NAME}")')
    expect(feedback).to_contain_text(f"{NAME}: passed")
    expect(feedback).to_contain_text("Run but not saved")
    assert notebook.read_bytes() == saved

    viewer = run(f'replay("{NAME}"').frame_locator("iframe")
    expect(viewer.locator("#position")).to_contain_text("step 1 of")
    viewer.locator("#next").click()
    viewer.locator("#next").click()
    expect(viewer.locator("#note")).to_contain_text("dist[c] is now −2")
    expect(viewer.locator("[id^=edge].now")).to_have_count(1)
    viewer.locator("#last").click()
    expect(viewer.locator("#note")).to_have_text("It returns True.")

    page.locator(".jp-DirListing-item", has_text="course-map.md").dblclick()
    expect(page.locator(".jp-MarkdownViewer .jp-RenderedMermaid img")).to_be_visible()
