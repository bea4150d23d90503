"""A worker's view of the files as a real folder, for root in a container that may not mount.

It holds hard links where those are possible and safe, and else copies. The system's folders of
libraries are far too large for that, so it takes only those that Python's compiled modules need.
"""

from __future__ import annotations

import os
import re
import shutil
import stat
import subprocess
from collections.abc import Iterator
from contextlib import suppress

from .mounts import DEVICES, copy_link
from .visible import View, links_along, python_folders

SCRATCH_PARENT = "/tmp"
# Much of an installation is tests, web pages and static libraries, which no import reads.
_UNUSED_FOLDERS = ("site-packages", "dist-packages", "test", "tests", "node_modules")
_UNUSED_ENDINGS = (".a", ".js", ".map", ".opt-1.pyc", ".opt-2.pyc")


def _files(folder: str, view: View) -> Iterator[str]:
    """The files and symbolic links that the view allows at or below this path."""
    if not os.path.isdir(folder):
        yield folder
        return
    with os.scandir(folder) as entries:
        for entry in entries:
            if entry.path in view.closed or entry.name.endswith(_UNUSED_ENDINGS):
                continue
            if entry.is_symlink():
                yield entry.path
            elif entry.name not in _UNUSED_FOLDERS:
                yield from _files(entry.path, view)


def _shared_libraries(modules: list[str]) -> set[str]:
    """The paths of the libraries that these compiled modules load, according to `ldd`."""
    if not modules:
        return set()
    listing = subprocess.run(["ldd", *modules], capture_output=True, check=False).stdout
    return set(map(os.fsdecode, re.findall(rb"=> (/.*) \(0x", listing)))


def _link_or_copy(path: str, root: str) -> None:
    target, status = root + path, os.lstat(path)
    if stat.S_ISLNK(status.st_mode):
        copy_link(path, root)
    if not stat.S_ISREG(status.st_mode) or os.path.lexists(target):
        return
    os.makedirs(os.path.dirname(target), exist_ok=True)
    # A hard link shares its mode with the original, so that must be world-readable, not writable.
    if status.st_mode & (stat.S_IROTH | stat.S_IWOTH) == stat.S_IROTH:
        with suppress(OSError):
            os.link(path, target)
            return
    shutil.copyfile(path, target)
    os.chmod(target, 0o755)
    # Python uses cached bytecode only if the source's modification time is unchanged.
    os.utime(target, ns=(status.st_atime_ns, status.st_mtime_ns))


def _make_devices(root: str) -> None:
    """Create the device files if that is allowed. A worker's streams are open without them."""
    os.makedirs(root + "/dev", exist_ok=True)
    for device in DEVICES:
        with suppress(OSError):
            os.mknod(root + device, stat.S_IFCHR, os.stat(device).st_rdev)
            os.chmod(root + device, 0o666)


def assemble(view: View, root: str) -> None:
    """Fill the empty folder `root`. Workers' own folders go into its `SCRATCH_PARENT`."""
    folders = filter(view.allows, python_folders())
    paths = {path for folder in folders for path in _files(folder, view)}
    modules = sorted(path for path in paths if path.endswith(".so"))
    needed = [*_shared_libraries(modules), *filter(os.path.islink, paths), "/etc/ld.so.cache"]
    links = {link for name in (*view.aliases, *needed) for link in links_along(name)}
    paths |= {real for real in map(os.path.realpath, needed) if view.allows(real)}
    for path in filter(os.path.lexists, paths | links):
        _link_or_copy(path, root)
    _make_devices(root)
    os.makedirs(root + SCRATCH_PARENT, exist_ok=True)
    os.chmod(root + SCRATCH_PARENT, 0o711)
