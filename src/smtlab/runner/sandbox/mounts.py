"""A worker's view of the files, put together from read-only mounts that only it sees.

See mount_namespaces(7) and user_namespaces(7).
"""

from __future__ import annotations

import os
import re
from functools import cache

from . import privileges
from .privileges import call
from .visible import View, is_within, links_along

DEVICES = ("/dev/null", "/dev/urandom")
_NEW_MOUNTS, _NEW_USERS = 0x20000, 0x10000000
_READ_ONLY, _REMOUNT, _BIND, _RECURSIVE, _PRIVATE = 1, 1 << 5, 1 << 12, 1 << 14, 1 << 18
_UNREADABLE_FILE = ".closed"


def enter_mount_namespace() -> None:
    """This needs CAP_SYS_ADMIN, which root has outside a container."""
    call("unshare", _NEW_MOUNTS)


def enter_user_namespace() -> None:
    """Any user can do this, if the system allows it. Inside, the process may mount like root."""
    user, group, inside = os.geteuid(), os.getegid(), privileges.spare_user()
    call("unshare", _NEW_USERS | _NEW_MOUNTS)
    maps = {"setgroups": "deny", "uid_map": f"{inside} {user} 1", "gid_map": f"{inside} {group} 1"}
    for name, text in maps.items():
        with open(f"/proc/self/{name}", "wb") as file:
            file.write(text.encode())


def _mount(source: str, target: str, flags: int, kind: bytes | None = None) -> None:
    options = b"mode=755,size=1m" if kind else None
    call("mount", os.fsencode(source), os.fsencode(target), kind, flags, options)


def _make_read_only(target: str) -> None:
    """Remount read-only. A user namespace may not clear the mount's other flags."""
    kept = os.statvfs(target).f_flag & (os.ST_NOSUID | os.ST_NODEV | os.ST_NOEXEC)
    _mount("none", target, _REMOUNT | _BIND | _READ_ONLY | kept)


def _bind(source: str, target: str) -> None:
    if os.path.isdir(source):
        os.makedirs(target, exist_ok=True)
    elif not os.path.exists(target):
        os.makedirs(os.path.dirname(target), exist_ok=True)
        os.close(os.open(target, os.O_CREAT))
    _mount(source, target, _BIND | _RECURSIVE)


def _mount_points() -> list[str]:
    with open("/proc/self/mountinfo", "rb") as file:
        escaped = [line.split()[4] for line in file]
    octal = re.compile(rb"\\([0-7]{3})")
    return [os.fsdecode(octal.sub(lambda code: bytes([int(code[1], 8)]), one)) for one in escaped]


@cache
def plan(view: View) -> tuple[list[tuple[str, bool]], list[str]]:
    """The view's borders and links. The forkserver computes them once, for all workers."""
    links = dict.fromkeys(link for alias in view.aliases for link in links_along(alias))
    return view.borders(), list(links)


def copy_link(link: str, root: str) -> None:
    if not os.path.lexists(root + link):
        os.makedirs(os.path.dirname(root + link), exist_ok=True)
        os.symlink(os.readlink(link), root + link)


def assemble(view: View, root: str, scratch: str) -> None:
    """Fill the empty folder `root`, in a new namespace. Only `scratch` can be written there."""
    borders, links = plan(view)
    _mount("none", "/", _RECURSIVE | _PRIVATE)
    _mount("tmpfs", root, 0, b"tmpfs")
    unreadable = os.path.join(root, _UNREADABLE_FILE)
    os.close(os.open(unreadable, os.O_CREAT, 0))
    for place, opens in borders:
        if opens:
            _bind(place, root + place)
        elif os.path.isdir(place):
            _mount("tmpfs", root + place, 0, b"tmpfs")
        elif os.path.exists(place):
            _bind(unreadable, root + place)
    for link in links:
        if not view.allows(link):
            copy_link(link, root)
    writable = [root + place for place in (*DEVICES, scratch)]
    for target in writable:
        _bind(target.removeprefix(root), target)
    # A folder brings along whatever is mounted below it, and each mount has its own flags.
    for point in _mount_points():
        if is_within(point, root) and point not in writable and os.path.exists(point):
            _make_read_only(point)
