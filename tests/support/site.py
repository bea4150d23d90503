"""The browser edition, served on loopback from a sub-path, in a tab that can reach nothing else."""

import json
import os
import re
import shutil
import subprocess
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest
from playwright.sync_api import expect

from . import ROOT, SMTLAB

FOLDER = "our course"
# `make test-browser` sets it. Each start of a kernel takes long, so `make test-all` does less.
IS_THOROUGH = "SMTLAB_TEST_BROWSER" in os.environ
RUN_CODE = """async ([code, seconds]) => {
    const kernel = jupyterapp.shell.currentWidget.sessionContext.session.kernel;
    const future = kernel.requestExecute({code});
    let shown = "";
    future.onIOPub = ({content}) => {
        const {text, data, traceback} = content;
        shown += text ?? data?.["text/plain"] ?? traceback?.join("\\n") ?? "";
    };
    const late = new Promise((resume) => setTimeout(resume, 1000 * seconds));
    if (!await Promise.race([future.done, late])) throw Error(`no reply: ${shown}`);
    return shown;
}"""


def pyodide():
    """Its npm package, which is downloaded once."""
    from jupyterlite_pyodide_kernel.constants import PYODIDE_VERSION

    archive = ROOT / ".cache" / f"pyodide-{PYODIDE_VERSION}.tgz"
    if not archive.exists():
        if not (npm := shutil.which("npm")):
            missing = pytest.fail if os.environ.get("SMTLAB_REQUIRE_BROWSER") else pytest.skip
            missing("npm is needed to download Pyodide")
        own = archive.parent / f"npm-{os.getpid()}"
        own.mkdir(parents=True)
        subprocess.run([npm, "pack", "--silent", f"pyodide@{PYODIDE_VERSION}"], cwd=own, check=True)
        (own / archive.name).replace(archive)
        shutil.rmtree(own)
    return archive


def build(served, *options):
    command = [*SMTLAB, "site", "--out", Path(served, FOLDER), "--pyodide", pyodide(), *options]
    done = subprocess.run(command, capture_output=True, text=True, cwd=served)
    assert done.returncode == 0, done.stderr
    return Path(served, FOLDER)


class _Handler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@contextmanager
def serving(folder):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Handler, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/{FOLDER.replace(' ', '%20')}/"
        finally:
            server.shutdown()


class Tab:
    """A cell is named by a piece of its text. `blocked` are the requests for other places."""

    def __init__(self, page, address):
        self.page, self.address, self.blocked = page, address, []
        self.patience = 300
        page.set_default_timeout(180_000)
        expect.set_options(timeout=180_000)
        elsewhere = re.compile(rf"^(?!{re.escape(address)}|blob:|data:)")
        page.context.route(elsewhere, self._block)

    def _block(self, route):
        self.blocked.append(route.request.url)
        route.abort()

    def open(self, path):
        self.page.goto(f"{self.address}lab/index.html?path={path}")
        self.page.wait_for_function(
            """(path) => {
                const open = window.jupyterapp?.shell.currentWidget;
                return open?.context?.path === path && open.sessionContext.session?.kernel;
            }""",
            arg=path,
        )

    def cell(self, text):
        """A notebook draws only the cells that are in view."""
        self.page.evaluate(
            """(text) => {
                const notebook = jupyterapp.shell.currentWidget.content;
                const fits = ({model}) =>
                    model.type === "code" && model.sharedModel.source.includes(text);
                notebook.activeCellIndex = notebook.widgets.findIndex(fits);
                return notebook.scrollToItem(notebook.activeCellIndex);
            }""",
            text,
        )
        editor = self.page.locator(".cm-content", has_text=text)
        return self.page.locator(".jp-CodeCell:visible").filter(has=editor).first

    def start(self, text, typed=None):
        self.cell(text).locator(".cm-line").first.click()
        if typed:
            self.page.keyboard.press("ControlOrMeta+a")
            self.page.keyboard.insert_text(typed)
        self.page.keyboard.press("ControlOrMeta+Enter")
        return self.page.locator(".jp-CodeCell.jp-mod-active:visible")

    def run(self, text, typed=None):
        before = self.cell(text).locator(".jp-InputPrompt").inner_text()
        cell = self.start(text, typed)
        expect(cell.locator(".jp-InputPrompt")).not_to_have_text(before)
        expect(cell.locator(".jp-InputPrompt")).to_have_text(re.compile(r"\d"))
        return cell.locator(".jp-OutputArea")

    def python(self, code):
        """What the code shows, when the open notebook's kernel runs it."""
        return self.page.evaluate(RUN_CODE, [code, self.patience])

    def value(self, expression):
        shown = self.python(f"print(__import__('json').dumps({expression}))")
        assert shown.startswith(("[", "{", '"')), shown
        return json.loads(shown)

    def stop(self):
        self.page.locator('jp-button[data-command="notebook:interrupt-kernel"]:visible').click()
