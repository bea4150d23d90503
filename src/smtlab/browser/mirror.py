"""The workspace in the kernel's memory, as a mirror of the files that the page stores.

JupyterLite can mount the page's files. But that costs a request for each look at a file, of which a
check takes thousands, and it works only over HTTPS.
"""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from contextlib import suppress

from ..base import overwrite
from ..course import courses, disk, workspace

# They tell of this kernel's own copy.
_NOT_STORED = ("__pycache__", "given-files")


class Mirror:
    """The page sends and gets only the files that differ from the site's. None is a removal."""

    def __init__(self, root: str) -> None:
        self.root = root
        files = workspace.kit_files(courses.of_kit()) | workspace.TOP_FILES
        self._issued = {name: text.encode() for name, text in files.items()}
        self._stored = dict(self._issued)
        self._states: dict[str, tuple[int, int]] = {}

    def _file_states(self) -> Iterator[tuple[str, tuple[int, int]]]:
        for parent, folders, names in os.walk(self.root):
            folders[:] = [name for name in folders if name not in _NOT_STORED]
            for path in (os.path.join(parent, n) for n in names if n not in _NOT_STORED):
                status = os.stat(path)
                yield (
                    path[len(self.root) + 1 :].replace(os.sep, "/"),
                    (status.st_mtime_ns, status.st_size),
                )

    def take(self, changes: Mapping[str, tuple[bytes, float] | None]) -> None:
        """Each file comes with the time of its saving, in seconds."""
        for name, change in changes.items():
            path = os.path.join(self.root, name)
            if change is not None:
                self._stored[name], saved_at = change
                disk.write(path, self._stored[name])
                os.utime(path, (saved_at, saved_at))
            elif name in self._issued:
                self._stored[name] = self._issued[name]
                disk.write(path, self._issued[name])
            else:
                self._stored.pop(name, None)
                with suppress(OSError):
                    os.remove(path)
        if not self._states:
            workspace.create(self.root)

    def changes(self) -> dict[str, bytes | None]:
        """What the kernel has written or removed since the last call."""
        before, self._states = self._states, dict(self._file_states())
        changed: dict[str, bytes | None] = {}
        for name, state in self._states.items():
            if state != before.get(name):
                content = overwrite.content_of(os.path.join(self.root, name))
                if content != self._stored.get(name):
                    changed[name] = self._stored[name] = content
        for name in self._stored.keys() - self._states.keys() - self._issued.keys():
            changed[name] = None
            del self._stored[name]
        return changed
