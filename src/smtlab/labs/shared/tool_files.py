"""The base of the judges whose files go through a tool, such as a validator, not a solver."""

from __future__ import annotations

import re
from typing import Any

from ...course.checking.files import FileJudge, Question
from ...course.checking.judge import Exhibit
from ...smtlib import scripts
from ...smtlib.sexpr import write
from ...smtlib.source import ScriptError, Source
from ...terms.text import brief


def split_script(name: str, text: str) -> tuple[dict[str, str], str, scripts.Reader]:
    """The file's `set-info` values, its other commands as text, and a reader past its `exit`."""
    reader, info = scripts.Reader(Source.of_text(text, name)), {}
    for _ in reader:
        pass
    for command in reader.script.commands("set-info"):
        info[command.words[0]] = " ".join(command.words[1:]).strip("()")
    kept = []
    for item in scripts.Reader(Source.of_text(text, name)).rest:
        assert not isinstance(item, ScriptError)
        if getattr(item, "head", "") != "set-info":
            kept.append(write(item))
        if kept[-1:] == ["(exit)"]:
            break
    return info, "\n".join(kept), reader


class ToolFiles(FileJudge):
    size_unit = "assertion"
    pair_ending = r"-[^-/]*\.smt2$"

    def size_of(self, case: Question) -> int:
        return len(re.findall(r"^\(assert", case.text, re.MULTILINE))

    def seconds_for(self, case: Question) -> float:
        """Generous, since the first call also imports the tool."""
        return 20 + len(case.text) // 250

    def exhibit_of(self, case: Question, value: Any) -> Exhibit:
        lines = [line for line in case.text.splitlines() if line.startswith(("(assert", "  (def"))]
        return Exhibit([brief(line.strip(), 160) for line in lines], [], script=case.text)
