"""`submit` and `restore`, as a notebook calls them."""

from __future__ import annotations

import base64
import hashlib
import os
from collections.abc import Callable, Iterator
from contextlib import suppress

from ...base import overwrite
from ...base.browser import IN_BROWSER
from ...base.errors import PlainError
from ...terms.text import counted
from .. import courses, disk
from ..catalog import Course
from ..edition import edition
from ..given_update import keep_backup
from ..handing_in import packing, restoring, review
from . import kernel, on_its_own
from .notebook import live_loader
from .output import COLOURS, Block, show

_NAME = "submission.zip"
_LAST_PACKED = os.path.join(".smtlab", "last-packed")
download: Callable[[str, bytes], object] | None = None
"""In a browser, it hands a file's name and content to the page."""


def _root() -> str:
    if (root := kernel.root()) is None:
        raise PlainError(
            "this notebook is in no workspace. If it has a first cell that sets one up, run that."
        )
    return root


def _home() -> str:
    """Where the student sees the submission, and puts an upload."""
    return on_its_own.session.home if on_its_own.session else _root()


def _show_link(content: bytes) -> None:
    from IPython.display import publish_display_data

    address = f"data:application/zip;base64,{base64.b64encode(content).decode()}"
    link = f'<p><a download="{_NAME}" href="{address}">Download {_NAME}</a></p>'
    publish_display_data({"text/html": link})  # type: ignore[no-untyped-call]


def _is_last_packed(root: str, path: str) -> bool:
    digest = hashlib.sha256(overwrite.content_of(path)).hexdigest()
    return disk.read(os.path.join(root, _LAST_PACKED)) == digest


def _write_submission(root: str, place: str, content: bytes) -> None:
    """An upload has the same name, and may hold work that is nowhere else."""
    overwrite.check(place, overwrite.SUBMISSION)
    if os.path.isfile(place) and not _is_last_packed(root, place):
        ending = keep_backup(place, overwrite.content_of(place))
        print(f"The {_NAME} that was here is kept as {_NAME}{ending}")
    overwrite.write(place, content, overwrite.SUBMISSION)
    disk.write(os.path.join(root, _LAST_PACKED), hashlib.sha256(content).hexdigest())


def submit(labs: str | None = None) -> None:
    """Pack all your work as `submission.zip`, and then check the `labs`, such as "02,03"."""
    root = _root()
    if on_its_own.session:
        on_its_own.record()
        if taken := _take_uploads(on_its_own.session):
            show(*taken)
    loader = live_loader()
    chosen = review.labs_named(loader.course, None if labs is None else str(labs))
    notebooks = filter(None, map(loader.unsaved_notebook, loader.course.exercises))
    if unsaved := next(notebooks, None):
        text = f"Nothing was packed: you have run code that {unsaved} does not have yet."
        show(Block(f"✗ {text}\nSave the notebook, and run this cell again.", COLOURS["failed"]))
        return
    files = packing.work(root)
    content, place = packing.zipped(files), os.path.join(_home(), _NAME)
    # The zip comes first, so that a check that is slow or interrupted never costs a deadline.
    if download:
        download(_NAME, content)
        place = f"{_NAME}, from your browser's downloads"
    else:
        _write_submission(root, place, content)
    print(f"Packed {counted(len(files), 'file')}. Hand in {place}", flush=True)
    if on_its_own.session and kernel.shell():
        _show_link(content)
    print("A check of what it holds follows. Stopping that does not harm the zip.\n", flush=True)
    for line in review.review(loader.saved, chosen, "check()"):
        print(line, flush=True)


def _uploads() -> list[str]:
    """The zips and notebooks that may hold work from elsewhere. The newest comes first."""
    folders = (
        {_home()} if on_its_own.session else {_home(), os.path.join(_home(), "labs"), os.getcwd()}
    )
    endings = (".zip", ".ipynb") if on_its_own.session else ".zip"
    paths = [
        os.path.join(folder, name)
        for folder in filter(os.path.isdir, folders)
        for name in os.listdir(folder)
    ]
    found = [path for path in paths if path.lower().endswith(endings) and os.path.isfile(path)]
    return sorted(found, key=os.path.getmtime, reverse=True)


def _uploaded_work(course: Course) -> Iterator[tuple[str, dict[str, str]]]:
    for path in _uploads():
        try:
            files = restoring.work_in(course, path)
        except PlainError:
            if "submission" in os.path.basename(path).lower():
                raise
            continue
        # The open notebook's own file is no upload. What counts of it is what was run.
        is_open = on_its_own.session and on_its_own.session.lab.notebook in files
        if files and not (is_open and path.lower().endswith(".ipynb")):
            yield path, files


def _outcome(path: str, done: restoring.Restored) -> Block:
    name = path.removeprefix(os.path.join(_home(), "")).replace(os.sep, "/")
    if done.taken:
        lines = [f"✓ Restored from {name}: {', '.join(done.taken)}"]
    elif done.kept:
        lines = [f"○ Nothing was restored from {name}."]
    else:
        lines = [f"✓ All the work in {name} is here already."]
    if done.backups:
        lines.append(f"What was here before is kept as {', '.join(done.backups)}")
    if done.kept:
        lines.append(
            f"You have other work here in {', '.join(done.kept)}, which stays. To take the "
            f"upload's in its place: from smtlab import restore; restore({name!r}, replace=True)"
        )
    if done.taken and not IN_BROWSER and not on_its_own.session:
        lines.append("If one of these is open, use File > Reload from Disk before you save it.")
    return Block("\n".join(lines), COLOURS["todo" if done.kept else "passed"])


def restore(file: str | os.PathLike[str] | None = None, *, replace: bool = False) -> None:
    """Take your work from a submission or a notebook: by default, the one you uploaded last.

    A file that has other work here stays as it is. With `replace`, it is kept as a backup.
    """
    root, course = _root(), live_loader().course
    if file is not None:
        path = os.fspath(file) if os.path.isfile(file) else os.path.join(_home(), file)
        if not (files := restoring.work_in(course, path)):
            raise PlainError(f"{os.fspath(file)} has no exercise that was begun")
    elif upload := next(_uploaded_work(course), None):
        path, files = upload
    else:
        where = "Put it beside this notebook (on Colab, upload it in the Files pane)"
        if not on_its_own.session:
            where = "Upload it with the arrow above the list of files"
        text = f"○ There is no {_NAME} with work in it here.\n{where}, and run this cell again."
        show(Block(text, COLOURS["todo"]))
        return
    show(_outcome(path, restoring.restore(root, course, files, replace)))


def _take_uploads(session: on_its_own.Session) -> list[Block]:
    """Take from each the work that the workspace lacks, and say so."""
    course, blocks = courses.of_kit(), []
    with suppress(PlainError):  # `restore()` names the cause.
        for path, files in _uploaded_work(course):
            done = restoring.restore(session.root, course, files, replace=False)
            is_upload = path.lower().endswith(".zip") and not _is_last_packed(session.root, path)
            if done.taken or (done.kept and is_upload):
                blocks.append(_outcome(path, done))
    return blocks


def set_up(number: str, home: str) -> None:
    """What the first cell of a notebook on its own does, once the kit is installed."""
    session, course = on_its_own.begin(number, home), courses.of_kit()
    blocks = _take_uploads(session)
    started = edition().standing_in(live_loader().program()).started
    lines = [f"✓ Lab {number} is ready. Checks use the cells that you have run."]
    if own := [one.name for one in session.lab.exercises if one.name in started]:
        lines.append(
            f"These have code from before, which counts until you run their cells: {', '.join(own)}"
        )
    needed = {course.exercises[name].lab for name in session.lab.needs if name not in started}
    if earlier := sorted(lab.number for lab in needed - {session.lab}):
        lines.append(
            f"Parts of it use your work from lab {', '.join(earlier)}, which is not here. Put "
            f"your last {_NAME}, or those notebooks, beside this one (on Colab, upload them in "
            "the Files pane), and run this cell again."
        )
    show(*blocks, Block("\n".join(lines), COLOURS["passed"]))
