"""A student's first minutes with lab 02, in a real browser."""

from playwright.sync_api import expect

from support.workspaces import sample

NAME = "has_negative_cycle"


def test_from_a_wrong_answer_to_a_right_one(page, address, fresh):
    notebook = fresh / "labs/02-negative-cycles.ipynb"
    saved = notebook.read_bytes()
    expect.set_options(timeout=90_000)
    page.goto(address)
    expect(page.get_by_text("Python 3 (ipykernel) | Idle")).to_be_visible()

    def cell(text):
        editor = page.locator(".cm-content", has_text=text)
        return page.locator(".jp-CodeCell").filter(has=editor).first

    def run(text, typed=None):
        cell(text).scroll_into_view_if_needed()
        cell(text).locator(".cm-content").click()
        if typed:
            page.keyboard.press("ControlOrMeta+a")
            page.keyboard.insert_text(typed)
        page.keyboard.press("ControlOrMeta+Enter")
        return cell(text).locator(".jp-OutputArea")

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
