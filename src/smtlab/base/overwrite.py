"""The one place that decides whether a path that the user named may be written.

- What smtlab wrote may be replaced, and so may an empty file. Anything else is refused.
- A file's ending must fit what is written into it.
- A command's input is never its output, by whatever name or link.
- A device or pipe, such as /dev/stdout, is written to and never replaced.
- A file that another program holds, as Excel does on Windows, is refused until it is closed.

A command calls `check` for one file, or `check_folder` for a folder of outputs, before it does any
work. Both only look, and raise `PlainError`. `write` checks again, and then writes.
"""

from __future__ import annotations

import _thread
import os
import stat
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from . import open_files, seals
from .errors import PlainError

STDIN = "-"
_STREAM_NAMES = ("/dev/stdout", "/dev/stderr", "/dev/fd/", "/proc/self/fd/")
# `packing.zipped` gives every member this date, so that a zip comes out the same every time.
_ZIP_DATE = (2020, 1, 1, 0, 0, 0)


class Kind(NamedTuple):
    """A kind of file that smtlab writes. `is_ours` is given the path of an existing file."""

    noun: str
    endings: tuple[str, ...]
    is_ours: Callable[[str], bool]


def _ending(path: str) -> str:
    return os.path.splitext(path)[1].lower()


def content_of(path: str) -> bytes:
    with open(path, "rb") as file:
        return file.read()


def _is_sealed(path: str) -> bool:
    return seals.is_intact(content_of(path), _ending(path).removeprefix("."))


def _is_viewer(path: str) -> bool:
    """The pages of smtlab 0.1.0 have no seal, but a policy and an end of their own."""
    page = content_of(path).replace(b"\r\n", b"\n")
    if seals.WORDS in page:
        return seals.is_intact(page, "html")
    policy = b"default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'"
    return policy in page and page.endswith(b"show(0);\n</script>\n</body>\n</html>")


def _zip_of(fits: Callable[[list[str]], bool]) -> Callable[[str], bool]:
    """Recognises a zip that smtlab packed, if its members' names fit."""

    def is_ours(path: str) -> bool:
        import zipfile

        try:
            with zipfile.ZipFile(path) as archive:
                members = archive.infolist()
        except (zipfile.BadZipFile, NotImplementedError, ValueError):
            return False
        is_packed_by_us = all(member.date_time == _ZIP_DATE for member in members)
        return is_packed_by_us and fits([member.filename for member in members])

    return is_ours


def _are_work(names: list[str]) -> bool:
    return "run_autograder" not in names and not _are_handout(names)


def _are_handout(names: list[str]) -> bool:
    return "smtlab-handout/start.py" in names


def export(new: Callable[[], bytes]) -> Kind:
    """An export without a receipt, as from a redirection, is replaced only by the same text."""

    def is_ours(path: str) -> bool:
        old = content_of(path)
        return seals.has_receipt(old) or (old.endswith(b"(exit)\n") and old == new())

    return Kind("an export", (".smt2", ".smt", ""), is_ours)


PICTURE = Kind("a picture", (".png", ".svg", ".pdf", ".dot", ".graphml", ".tex"), _is_sealed)
VIEWER = Kind("a step viewer", (".html", ".htm"), _is_viewer)
SUBMISSION = Kind("a submission", (".zip",), _zip_of(_are_work))
AUTOGRADER = Kind("an autograder", (".zip",), _zip_of(lambda names: "run_autograder" in names))
HANDOUT = Kind("a handout", (".zip",), _zip_of(_are_handout))
WHEEL = Kind("a wheel", (".whl",), _zip_of(lambda names: "smtlab/__init__.py" in names))


def _status(path: str) -> os.stat_result | None:
    """The status of the file that the path leads to, or None if there is none."""
    with suppress(OSError, ValueError):
        return os.stat(path)
    return None


def _is_stream(path: str) -> bool:
    """Is it a device or a pipe? Standard output is one, even if it is redirected to a file."""
    status = _status(path)
    if status is None:
        return False
    is_device = stat.S_ISCHR(status.st_mode) or stat.S_ISFIFO(status.st_mode)
    return is_device or os.path.abspath(path).startswith(_STREAM_NAMES)


def _refuse_input(path: str, inputs: Iterable[str]) -> None:
    status = _status(path)
    if status is None or stat.S_ISCHR(status.st_mode):  # A terminal is both read and written.
        return
    for name in inputs:
        with suppress(OSError, ValueError):
            if os.path.samestat(status, os.fstat(0) if name == STDIN else os.stat(name)):
                raise PlainError(f"{path} is also the input, which would be lost. Name another.")


def _nearest_above(path: str) -> str:
    """The nearest path above this one that exists, or else the root."""
    above = os.path.dirname(os.path.realpath(path))
    while not os.path.lexists(above) and above != os.path.dirname(above):
        above = os.path.dirname(above)
    return above


def _refuse_blocked(path: str) -> None:
    """The nearest folder above the path that exists must be a folder, and open to the user."""
    if not path or "\0" in path:
        raise PlainError(f"{path!r} is not the name of a file")
    above = _nearest_above(path)
    if not os.path.isdir(above):
        raise PlainError(f"cannot write {path}: a file stands where a folder is needed")
    if not os.access(above, os.W_OK):
        raise PlainError(f"cannot write {path}: you may not write to {above}")


def _is_replaceable(path: str, is_ours: Callable[[], bool]) -> bool:
    status = _status(path)
    if status is None:
        return True
    try:
        return stat.S_ISREG(status.st_mode) and (status.st_size == 0 or is_ours())
    except OSError as error:
        raise PlainError(f"cannot read {path}, so it is not replaced: {error.strerror}") from None


def check(path: str, kind: Kind, inputs: Iterable[str] = ()) -> None:
    """Refuse unless a file of this kind may be written there.

    `inputs` are the paths that the command reads, with `STDIN` for its standard input.
    """
    _refuse_input(path, inputs)
    if _is_stream(path):
        return
    if os.path.isdir(path) or path.endswith(("/", os.sep)):
        raise PlainError(f"{path} is a folder. Name a file, such as out{kind.endings[0]}")
    if _ending(path) not in kind.endings:
        endings = " or ".join(ending for ending in kind.endings if ending)
        raise PlainError(f"{path} must end in {endings}, since it is to hold {kind.noun}")
    _refuse_blocked(path)
    open_files.require_closed([path])
    if not _is_replaceable(path, partial(kind.is_ours, path)):
        raise PlainError(
            f"{path} exists, and is not {kind.noun} as smtlab wrote it, so it is not replaced. "
            "Name another file, or move this one away."
        )


def _files_at(folder: str, name: str) -> Iterator[str]:
    """The name itself or, if it ends in a slash, the names of all files in that subfolder."""
    path = os.path.join(folder, name.removesuffix("/"))
    if not (name.endswith("/") and os.path.isdir(path)):
        yield name.removesuffix("/")
        return
    for parent, _, files in os.walk(path):
        for file in sorted(files):
            if not file.startswith("."):  # File managers leave such files everywhere.
                yield os.path.relpath(os.path.join(parent, file), folder).replace(os.sep, "/")


def check_folder(
    folder: str,
    names: Iterable[str],
    is_ours: Callable[[str], bool],
    inputs: Iterable[str] = (),
) -> None:
    """Refuse unless a command may write or remove these files in a folder. Others may lie there.

    `names` are relative, with forward slashes. One that ends in a slash, such as "students/",
    stands for all files in that subfolder. `is_ours` is given such a relative name of a file that
    exists, and says whether an earlier run wrote it. A command that answers from a record should
    add a name to it before it writes the file, so that a run that is killed can be repeated.
    Neither the folder nor any of the files may be one of `inputs`.
    """
    inputs = list(inputs)
    if os.path.lexists(folder) and not os.path.isdir(folder):
        raise PlainError(f"cannot write into {folder}: it is a file, where a folder is needed")
    _refuse_input(folder, inputs)
    _refuse_blocked(folder and os.path.join(folder, "any"))
    files = {entry: list(_files_at(folder, entry)) for entry in names}
    open_files.require_closed(os.path.join(folder, name) for own in files.values() for name in own)
    for entry, own in files.items():
        _refuse_input(os.path.join(folder, entry), inputs)
        for name in own:
            path = os.path.join(folder, name)
            _refuse_input(path, inputs)
            _refuse_blocked(path)
            if not _is_replaceable(path, partial(is_ours, name)):
                raise PlainError(
                    f"{path} exists, and is not as smtlab wrote it, so it is not replaced. "
                    "Name another folder, or move that file away."
                )


def _reason(error: OSError, path: str) -> str | None:
    """For these two causes, Windows says only "Path not found" and "Access denied"."""
    if isinstance(error, FileExistsError) or os.path.isfile(_nearest_above(path)):
        return "a file stands where a folder is needed"
    if isinstance(error, PermissionError) and os.path.isfile(path) and not os.access(path, os.W_OK):
        return "it is read-only"
    return error.strerror


def replace(path: str, content: str | bytes) -> None:
    """Write without any check, in one step: an interruption leaves the old file or the new one."""
    data = content.encode("utf-8", "replace") if isinstance(content, str) else content
    unfinished = f"{path}.{os.getpid()}-{_thread.get_ident()}.partial"
    try:
        os.makedirs(os.path.dirname(path) or ".", exist_ok=True)
        with open(unfinished, "wb") as file:
            file.write(data)
        open_files.patiently(lambda: os.replace(unfinished, path), path)
    except OSError as error:
        raise PlainError(f"cannot write {path}: {_reason(error, path)}") from None
    finally:
        if os.path.isfile(unfinished):
            with suppress(OSError):
                os.remove(unfinished)


def remove(path: str) -> None:
    """Remove a file without any check."""
    try:
        open_files.patiently(partial(os.remove, path), path)
    except OSError as error:
        raise PlainError(f"cannot remove {path}: {_reason(error, path)}") from None


def write(path: str, content: bytes, kind: Kind, inputs: Iterable[str] = ()) -> None:
    """`check`, and then write. A link stays a link, and the file that it leads to is replaced."""
    check(path, kind, inputs)
    if not _is_stream(path):
        replace(os.path.realpath(path) if os.path.islink(path) else path, content)
        return
    try:
        with open(path, "ab") as stream:
            stream.write(content)
    except OSError as error:
        raise PlainError(f"cannot write {path}: {error.strerror}") from None
