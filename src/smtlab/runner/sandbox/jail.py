"""For Linux without Landlock: a chroot in which nothing exists but a worker's view.

There are three ways to build one, and a system does not say which it allows. So the forkserver has
a child try each in turn. A worker uses the way that worked, and does not start if that fails.
"""

from __future__ import annotations

import os
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from enum import Enum, auto
from typing import NamedTuple

from . import copies, mounts, privileges, scratch, visible
from .visible import View


class Way(Enum):
    MOUNT_NAMESPACE = auto()  # Root mounts the view, and becomes another user.
    USER_NAMESPACE = auto()  # Anyone mounts the view, and then gives up the right to mount.
    COPY = auto()  # Root has the view copied, and becomes another user.


@contextmanager
def _folders_open_to_all() -> Iterator[None]:
    """Another user must get through the jail's folders, whatever the grader's umask."""
    before = os.umask(0o022)
    try:
        yield
    finally:
        os.umask(before)


class Jail(NamedTuple):
    """`home` is a private temporary folder, which holds the `root`."""

    way: Way
    view: View
    home: str

    @property
    def root(self) -> str:
        return os.path.join(self.home, "root")

    def make_scratch(self) -> str:
        return scratch.make(self.root + copies.SCRATCH_PARENT if self.way is Way.COPY else None)

    def enter(self, folder: str) -> str:
        """Move this process into the jail. Return the path that its scratch folder has there."""
        if self.way is Way.MOUNT_NAMESPACE:
            mounts.enter_mount_namespace()
        elif self.way is Way.USER_NAMESPACE:
            mounts.enter_user_namespace()
        if self.way is not Way.COPY:
            with _folders_open_to_all():
                mounts.assemble(self.view, self.root, folder)
        os.chroot(self.root)
        os.chdir(inside := folder.removeprefix(self.root))
        if self.way is not Way.USER_NAMESPACE:
            privileges.become_another_user(inside)
        # Leaving a chroot takes a capability, or an open descriptor of a folder outside.
        privileges.drop_capabilities()
        return inside


def _succeeds_in_a_child(attempt: Callable[[], object]) -> bool:
    if (pid := os.fork()) == 0:
        try:
            attempt()
            os._exit(0)
        finally:
            os._exit(1)
    return os.waitpid(pid, 0)[1] == 0


def _works(jail: Jail, then: Callable[[], object]) -> bool:
    folder = jail.make_scratch()
    try:
        return _succeeds_in_a_child(lambda: (jail.enter(folder), then()))
    finally:
        scratch.remove(folder)


def _prepare(jail: Jail) -> bool:
    """Set the jail up. Return whether a worker can run in it."""
    if jail.way is Way.COPY:
        os.makedirs(jail.root + copies.SCRATCH_PARENT)
        # The copy takes seconds, so first see whether a process could enter it at all.
        if not _works(jail, lambda: None):
            return False
        copies.assemble(jail.view, jail.root)
    else:
        mounts.plan(jail.view)
    return _works(jail, visible.self_test)


def build(secrets: tuple[str, ...]) -> Jail | None:
    """The first kind of jail that works here. The caller removes its `home` in the end."""
    for way in Way if os.geteuid() == 0 else [Way.USER_NAMESPACE]:
        home = os.path.realpath(tempfile.mkdtemp(prefix="smtlab-jail-"))
        jail = Jail(way, visible.view(secrets), home)
        with suppress(OSError), _folders_open_to_all():
            os.mkdir(jail.root)
            if _prepare(jail):
                return jail
        scratch.remove(home)
    return None
