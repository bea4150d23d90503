"""The record of the given files that a workspace was issued, which tells edited from unedited.

It has one fact on each line. Other lines are ignored, so it survives a merge conflict in git.
"""

from __future__ import annotations

import hashlib
import re
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from . import first_release

_HEADER = "# smtlab knows by this file which given files you have edited. Keep it with them."


def digest(text: str) -> str:
    """The same after an editor or git has changed line endings, trailing blanks or the BOM."""
    lines = [line.rstrip() for line in text.removeprefix("\ufeff").rstrip().splitlines()]
    return hashlib.sha256("\n".join(lines).encode(errors="replace")).hexdigest()[:16]


class Record(NamedTuple):
    """`issued` has the digests of each file's versions, the latest last.

    The edited files were found to fit the kit with this `version` and `kit_digest`, except for the
    `unjudged` ones, which had a syntax error then.
    """

    issued: Mapping[str, tuple[str, ...]]
    version: str = ""
    kit_digest: str = ""
    unjudged: frozenset[str] = frozenset()

    @classmethod
    def parse(cls, text: str) -> Record:
        issued: dict[str, tuple[str, ...]] = {}
        for found, name in re.findall(r"^issued (\w+) (.+)$", text, re.MULTILINE):
            issued[name] = (*issued.get(name, ()), found)
        kits = re.findall(r"^kit (\S+) (\w+)$", text, re.MULTILINE)
        version, kit_digest = kits[0] if len(kits) == 1 else ("", "")
        unjudged = frozenset(re.findall(r"^unjudged (.+)$", text, re.MULTILINE))
        return cls(issued, version, kit_digest, unjudged)

    def as_text(self) -> str:
        lines = [_HEADER, f"kit {self.version} {self.kit_digest}"]
        lines += [f"unjudged {name}" for name in sorted(self.unjudged)]
        for name, digests in sorted(self.issued.items()):
            lines += [f"issued {one} {name}" for one in digests]
        return "\n".join(lines) + "\n"

    def digests(self, name: str) -> tuple[str, ...]:
        """Of the versions of this file that the workspace may have got from a kit."""
        return (*_first_release().issued.get(name, ()), *self.issued.get(name, ()))

    def after_issuing(self, texts: Mapping[str, str]) -> Record:
        issued = dict(self.issued)
        for name, text in texts.items():
            latest = digest(text)
            issued[name] = (*(one for one in issued.get(name, ()) if one != latest), latest)
        return self._replace(issued=issued)

    def is_later_than(self, version: str) -> bool:
        return _numbers(self.version) > _numbers(version)


def _numbers(version: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d{1,9}", version)[:3]]


@cache
def _first_release() -> Record:
    """The workspaces of smtlab 0.1.0 have no record, so the kit has it for them."""
    return Record({}).after_issuing(first_release.given_files())
