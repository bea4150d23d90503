import json
import os
import shutil
import signal
import socket
import subprocess
import time
import urllib.request
from pathlib import Path

import pytest
from hypothesis import settings

from smtlab.course import workspace
from support import IS_FULL_RUN, SCALE, SMTLAB, sampled

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=150 * SCALE)
settings.load_profile("seeded")

# A background job inherits an ignored SIGINT, and would pass that on to the commands under test.
signal.signal(signal.SIGINT, signal.default_int_handler)

CHROMIUM_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
LAB_SETTINGS = {
    "docmanager-extension/plugin": {"autosave": False},
    # All cells stay in the page, so that the test can find them.
    "notebook-extension/tracker": {"windowingMode": "none"},
}


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_auto_num_workers():
    """Many tests wait for a kernel, a browser or a time limit, which would leave a core idle."""
    return (os.cpu_count() or 1) + 1


def pytest_collection_modifyitems(config, items):
    """Of a test with the mark `slow(keep=N)`, a quick run has only N cases, evenly spread."""
    if IS_FULL_RUN:
        return
    cases = {}
    for item in items:
        if item.get_closest_marker("slow"):
            cases.setdefault(item.function, []).append(item)
    left_out = set()
    for own in cases.values():
        left_out |= set(own) - set(
            sampled(own, own[0].get_closest_marker("slow").kwargs.get("keep", 0))
        )
    config.hook.pytest_deselected(items=list(left_out))
    items[:] = [item for item in items if item not in left_out]


@pytest.fixture(autouse=True)
def outside_any_workspace(tmp_path, monkeypatch):
    (tmp_path / ".home").mkdir()
    monkeypatch.chdir(tmp_path)
    jupyter = ("IPYTHONDIR", "JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR")
    for name in (*jupyter, "XDG_CONFIG_HOME", "XDG_CACHE_HOME"):
        monkeypatch.setenv(name, str(tmp_path / ".home" / name))


@pytest.fixture(scope="session", autouse=True)
def one_font_cache(tmp_path_factory):
    """Each test has a home of its own, for which matplotlib would look through all fonts again."""
    os.environ["MPLCONFIGDIR"] = str(tmp_path_factory.mktemp("matplotlib"))


@pytest.fixture(scope="session")
def unsolved_original(tmp_path_factory):
    workspace.create(str(root := tmp_path_factory.mktemp("unsolved")))
    return root


@pytest.fixture(scope="session")
def solved_original(tmp_path_factory):
    workspace.create(str(root := tmp_path_factory.mktemp("solved")), solved=True)
    return root


@pytest.fixture
def fresh(tmp_path, unsolved_original):
    """A new workspace, under a name that needs quoting."""
    return shutil.copytree(unsolved_original, tmp_path / "my labs é", copy_function=shutil.copy)


@pytest.fixture
def solved(tmp_path, solved_original):
    return shutil.copytree(solved_original, tmp_path / "solved", copy_function=shutil.copy)


@pytest.fixture
def page():
    """A tab in headless Chromium."""
    names = ("chromium", "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        missing = pytest.fail if os.environ.get("SMTLAB_REQUIRE_BROWSER") else pytest.skip
        missing(f"no browser to test with: none of {', '.join(names)} is on the PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=CHROMIUM_FLAGS)
        tab = browser.new_page(viewport={"width": 1200, "height": 1000})
        tab.set_default_timeout(90_000)
        yield tab
        browser.close()


@pytest.fixture
def address(page, fresh, tmp_path):
    """Of JupyterLab, which serves the fresh workspace and opens lab 02."""
    for name, values in LAB_SETTINGS.items():
        folder = Path(os.environ["JUPYTER_CONFIG_DIR"], "lab/user-settings/@jupyterlab")
        path = folder / f"{name}.jupyterlab-settings"
        path.parent.mkdir(parents=True)
        path.write_text(json.dumps(values))
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [*SMTLAB, "lab", "02", "--no-browser", "--port", str(port)]
    environment = os.environ | {"JUPYTER_TOKEN": "test"}
    with open(tmp_path / "server.log", "wb") as log:
        server = subprocess.Popen(command, cwd=fresh, env=environment, stdout=log, stderr=log)
    try:
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        for _ in range(600):
            assert server.poll() is None, (tmp_path / "server.log").read_text()
            try:
                direct.open(f"http://127.0.0.1:{port}/api", timeout=5).close()
                break
            except OSError:
                time.sleep(0.2)
        yield f"http://127.0.0.1:{port}/?token=test"
    finally:
        server.terminate()
        server.wait(60)
