"""A folder of outputs that is written anew each time, with a record of which files are smtlab's."""

from __future__ import annotations

import hashlib
import json
import os
from collections.abc import Iterable, Mapping
from contextlib import suppress

from . import overwrite


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]


class RecordedFolder:
    """A file that someone else has put there, or has edited, is never replaced or removed.

    `record` is the name of the record in the folder. `inputs` are what the command reads.
    """

    def __init__(self, path: str, record: str, inputs: Iterable[str] = ()) -> None:
        self._path, self._record, self._inputs = path, os.path.join(path, record), list(inputs)
        self._digests: dict[str, list[str]] = {}
        with suppress(OSError, ValueError, LookupError, TypeError):
            self._digests = dict(json.loads(overwrite.content_of(self._record))["files"])

    def _is_ours(self, name: str) -> bool:
        content = overwrite.content_of(os.path.join(self._path, name))
        return _digest(content) in self._digests.get(name, ())

    def _store(self, digests: dict[str, list[str]]) -> None:
        self._digests = digests
        overwrite.replace(self._record, json.dumps({"format": 1, "files": digests}))

    def check(self, names: Iterable[str]) -> None:
        """Refuse unless these files may be written."""
        overwrite.check_folder(self._path, names, self._is_ours, self._inputs)

    def write(self, files: Mapping[str, bytes]) -> None:
        """These files take the place of those that were written last time."""
        self.check(files)
        old, new = self._digests, {name: [_digest(content)] for name, content in files.items()}
        # A run that is killed leaves some files of each kind.
        self._store({name: [*old.get(name, ()), *new.get(name, ())] for name in (*old, *new)})
        for name, content in files.items():
            overwrite.replace(os.path.join(self._path, name), content)
        inside = os.path.join(os.path.realpath(self._path), "")
        for name in old.keys() - files.keys():
            path = os.path.realpath(os.path.join(self._path, name))
            with suppress(OSError):
                if path.startswith(inside) and self._is_ours(name):
                    os.remove(path)
                    os.rmdir(os.path.dirname(path))
        self._store(new)
