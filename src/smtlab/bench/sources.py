"""Problems from files, folders and archives, one at a time, so that a set may exceed memory."""

from __future__ import annotations

import os
import tarfile
from collections.abc import Iterator, Sequence
from pathlib import PurePath
from typing import IO, Any, cast

from ..base.errors import PlainError
from ..smtlib.source import SIZE_LIMIT, decode
from .scripts import Problem, problem

SCRIPT, ARCHIVE = ".smt2", ".tar.zst"
_OTHER_ARCHIVES = (".zip", ".tar", ".tgz", ".gz", ".xz", ".bz2", ".zst", ".7z")
_CHUNK = 2**16


def _printable(name: str) -> str:
    return "".join(c if c.isprintable() else "?" for c in name)


def _read(name: str, file: IO[bytes], size: int) -> Problem:
    if size > SIZE_LIMIT or len(data := file.read(SIZE_LIMIT + 1)) > SIZE_LIMIT:
        return Problem(name, fault=f"it is larger than the limit of {SIZE_LIMIT >> 20} MiB")
    return problem(name, decode(data))


class _Member(tarfile.TarInfo):
    """Reports a missing or broken header, which `tarfile` would take for the archive's end."""

    @classmethod
    def fromtarfile(cls, archive: tarfile.TarFile) -> Any:
        try:
            return super().fromtarfile(archive)
        except tarfile.HeaderError as error:
            if type(error).__name__ == "EOFHeaderError":  # The block of zeros that ends it.
                raise
            raise tarfile.ReadError(str(error)) from None


def _from_archive(path: str, name: str) -> Iterator[Problem]:
    """An archive's problems. Nothing is unpacked to disk, and no link is followed."""
    try:
        import zstandard
    except ImportError:
        raise PlainError(f"reading {name} needs a package: pip install zstandard") from None

    last = None
    # An archive that was made with `zstd --long` has a window of up to 2 GiB.
    decompressor = zstandard.ZstdDecompressor(max_window_size=2**31)
    try:
        with (
            open(path, "rb") as file,
            decompressor.stream_reader(file, read_across_frames=True) as stream,
            tarfile.open(fileobj=stream, mode="r|", bufsize=_CHUNK, tarinfo=_Member) as archive,
        ):
            for member in archive:
                if member.isfile() and _is_script(member.name):
                    label = _printable(member.name.removeprefix("./"))
                    yield _read(label, cast(IO[bytes], archive.extractfile(member)), member.size)
                    last = label
    except OSError as error:
        raise PlainError(f"cannot read {name}: {error.strerror}") from None
    except (tarfile.TarError, zstandard.ZstdError) as error:
        what = f"is damaged or cut short after {last}" if last else f"is no intact {ARCHIVE} file"
        raise PlainError(f"{name} {what}: {error}") from None
    if last is None:
        raise PlainError(f"{name} holds no {SCRIPT} file")


def _from_file(path: str, name: str) -> Problem:
    try:
        with open(path, "rb") as file:
            return _read(name, file, os.fstat(file.fileno()).st_size)
    except OSError as error:
        return Problem(name, fault=f"it cannot be read: {error.strerror}")


def _is_script(path: str) -> bool:
    # macOS puts a `._NAME` beside each file that it packs.
    return path.lower().endswith(SCRIPT) and not os.path.basename(path).startswith("._")


def _is_archive(path: str) -> bool:
    return path.lower().endswith(ARCHIVE)


def _under(folder: str) -> list[str]:
    def refuse(error: OSError) -> None:
        raise PlainError(f"cannot read {error.filename}: {error.strerror}")

    found, seen = [], {os.path.realpath(folder)}
    for parent, folders, names in os.walk(folder, onerror=refuse, followlinks=True):
        for name in sorted(folders):
            folders.remove(name)
            real = os.path.realpath(os.path.join(parent, name))
            if not name.startswith(".") and real not in seen:
                seen.add(real)
                folders.append(name)
        paths = (os.path.join(parent, name) for name in sorted(names))
        found += [p for p in paths if (_is_script(p) or _is_archive(p)) and os.path.isfile(p)]
    if not found:
        raise PlainError(f"there is no {SCRIPT} or {ARCHIVE} file in {folder}")
    return found


class Sources:
    """The paths are checked at once, and read only when their turn comes."""

    def __init__(self, paths: Sequence[str | os.PathLike[str]]) -> None:
        files: dict[str, tuple[str, str]] = {}
        for given in [os.fspath(path) for path in paths]:
            is_folder = os.path.isdir(given)
            if not os.path.exists(given):
                raise PlainError(f"there is no file or folder {given}")
            if not (is_folder or _is_archive(given)) and given.lower().endswith(_OTHER_ARCHIVES):
                raise PlainError(f"{given}: of archives, only {ARCHIVE} is read. Unpack this one.")
            for path in _under(given) if is_folder else [given]:
                name = os.path.relpath(path, given) if is_folder and len(paths) == 1 else path
                label = _printable(PurePath(name).as_posix())
                files.setdefault(os.path.realpath(path), (path, label))
        self._files = list(files.values())
        # The number of problems in an archive is not known until it has been read.
        self.count = None if any(_is_archive(path) for path, _ in self._files) else len(files)

    def __iter__(self) -> Iterator[Problem]:
        taken: dict[str, int] = {}
        for path, name in self._files:
            for found in (
                _from_archive(path, name) if _is_archive(path) else [_from_file(path, name)]
            ):
                taken[found.name] = times = taken.get(found.name, 0) + 1
                yield found if times == 1 else found._replace(name=f"{found.name} ({times})")
