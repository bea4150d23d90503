"""Carries out a plan for a workspace's given files, so that no edit is ever lost.

Each file is replaced in one step, after its backup, and the record is written last. So an update
that is interrupted is finished by the next one.
"""

from __future__ import annotations

import atexit
import os
import shutil
import sys
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from itertools import count
from pathlib import Path

from ..base import overwrite
from ..base.browser import IN_BROWSER
from ..base.errors import PlainError
from ..preprocess import passes as kit_passes
from . import disk
from .catalog import Course
from .given import SUFFIX, edits
from .given.modules import names_defined
from .given.plan import Kit, Plan, plan, plan_replacements
from .given.record import Record
from .reading.sources import Sources
from .work_files import WorkFiles

RECORD = "skeleton/.given"
"""It is not in `.smtlab/`, which git ignores, because a clone needs it too."""
_BACKUP, _EDITS = ".backup-{}", ".edits-{}.diff"


def update(root: str, course: Course, may_write: bool = True, kit: Kit | None = None) -> str:
    """As `given_files.follow_kit`, for this course's kit unless another is named."""
    kit = kit or Kit.of(course)
    with _locked(os.path.join(root, "skeleton")):
        files, record_path = WorkFiles(root), os.path.join(root, RECORD)
        record = Record.parse(disk.read(record_path) or "")
        planned = plan(kit, files, record, Sources(course, files).code)
        modules = {path: files[path] for path in files if path.startswith("skeleton/")}
        pending = dict(planned.misfits)
        # The files of a later smtlab stay as they are, for when the student goes back to it.
        if may_write and not record.is_later_than(kit.version):
            with suppress(OSError, PlainError):
                for path in planned.changes:
                    if path in modules and path not in (*kit.given, *planned.renamed):
                        _leave_signpost(root, path, files, kit)
                    _carry_out(root, planned, path, files.get(path), kit, record)
                    pending.pop(path, None)
                if planned.record != record:
                    disk.write(record_path, planned.record.as_text())
                return root
    if not planned.changes:
        return root
    for path, reason in pending.items():
        _tell(
            f"Your changes to {path} do not fit this version of smtlab: {reason}.\n"
            "The file is left as it is, and smtlab's own given code runs in its place."
        )
    return _temporary_copy(planned.applied_to(modules))


def warn_of_restored_backups(root: str, course: Course) -> bool:
    """Is there a given file that was replaced once, and again does not fit? Tell what to do.

    It is not replaced again, since the student may be halfway through adapting it.
    """
    files = WorkFiles(root)
    record = Record.parse(disk.read(os.path.join(root, RECORD)) or "")
    backup = _BACKUP.format(1)
    replaced = frozenset(
        path for path in files if os.path.isfile(os.path.join(root, path + backup))
    )
    if not replaced:
        return False
    record = record._replace(unjudged=replaced)
    misfits = plan(Kit.of(course), files, record, Sources(course, files).code).misfits
    for path in sorted(replaced.intersection(misfits)):
        has_diff = os.path.isfile(os.path.join(root, path + _EDITS.format(1)))
        _tell(
            f"{path} does not fit this version of smtlab: {misfits[path]}.\n"
            "If you have put back a backup, move the file away: the new given code comes back by "
            "itself. Then make your changes there."
            + (f" They are shown in {path}{_EDITS.format(1)}" if has_diff else "")
        )
    return not replaced.isdisjoint(misfits)


def _temporary_copy(files: Mapping[str, str]) -> str:
    folder = tempfile.mkdtemp(prefix="smtlab-given-")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    for path, text in files.items():
        disk.write(os.path.join(folder, path), text)
    return folder


def update_starter(root: str, course: Course, kit: Kit, unedited: Mapping[str, str]) -> None:
    """For a handout's starter, which knows its `unedited` files, and gets no record.

    Its files are copied into students' workspaces, of which such a record would not be true.
    """
    files = WorkFiles(root)
    record = Record({}).after_issuing(unedited)
    planned = plan_replacements(kit, files, record, Sources(course, files).code)
    for path in planned.changes:
        _carry_out(root, planned, path, files.get(path), kit, record)


def _carry_out(
    root: str, planned: Plan, path: str, expected: str | None, kit: Kit, record: Record
) -> None:
    """Make the change to one file, unless it was saved anew since it had the `expected` text."""
    place, text = os.path.join(root, path), planned.changes[path]
    if disk.read(place) != expected:
        return
    kept = ""
    if path in planned.misfits:
        kept = f"your version is kept as {path}{keep_backup(place, overwrite.content_of(place))}"
        if diff := edits.as_diff(path, expected or "", kit.given.get(path), record):
            ending = _keep(place, _EDITS, diff.encode(errors="replace"))
            kept += f"\nThe lines that you had changed are shown in {path}{ending}"
    if text is None:
        overwrite.remove(place)
    else:
        disk.write(place, text)
    if kept:
        outcome = "The file is removed" if text is None else "The new given file is in its place"
        _tell(
            f"Your changes to {path} do not fit this version of smtlab: {planned.misfits[path]}.\n"
            f"{outcome}, and {kept}"
        )
    elif expected is None and path in planned.renamed:
        _tell(
            f"The new given file {path} has {SUFFIX} in its name, because you have a module "
            "of the usual name. Yours stays as it is."
        )


def _leave_signpost(root: str, path: str, files: Mapping[str, str], kit: Kit) -> None:
    """Notebooks are never changed, so one may send its reader to a given file that was dropped."""
    notebooks = "".join(files[name] for name in files if name.endswith(".ipynb"))
    if path not in notebooks and f"`{os.path.basename(path)}`" not in notebooks:
        return
    passes = Path(kit_passes.__file__).parent.glob("*.py")
    texts = {**{str(file): file.read_text(encoding="utf-8") for file in passes}, **kit.given}
    names = names_defined(files[path])
    shared = {other: len(names & names_defined(text)) for other, text in texts.items()}
    if any(shared.values()):
        successor = max(shared, key=lambda other: shared[other])
        signpost = os.path.join(root, f"{path.removesuffix('.py')}-has-moved.txt")
        if not os.path.lexists(signpost):
            disk.write(signpost, f"Where a notebook says {path}, read {successor}\n")


def keep_backup(place: str, content: bytes) -> str:
    """Return the ending that the backup's name adds to the file's."""
    return _keep(place, _BACKUP, content)


def _keep(place: str, endings: str, content: bytes) -> str:
    """Write this beside the file under a name that is free, and return the ending that it adds.

    It does not end in `.py`, so a backup is never imported, checked or handed in.
    """
    for number in count(1):
        ending = endings.format(number)
        if not os.path.lexists(place + ending):
            disk.write(place + ending, content)
            break
        if os.path.isfile(place + ending) and overwrite.content_of(place + ending) == content:
            break
    return ending


def _tell(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


@contextmanager
def _locked(folder: str) -> Iterator[None]:
    """A second process waits, and then finds nothing to do.

    Where folders cannot be locked, as on Windows, both write the same files.
    """
    with ExitStack() as stack:
        if sys.platform != "win32" and not IN_BROWSER:
            import fcntl

            with suppress(OSError):
                descriptor = os.open(folder, os.O_RDONLY)
                stack.callback(os.close, descriptor)
                fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield
