"""What a script asks and expects, found without parsing it, since it may be in any logic."""

from __future__ import annotations

import re
from typing import NamedTuple

NO_LOGIC = "no logic"

# Comments, strings and quoted symbols are matched only so that what they hold is passed over.
_OPAQUE = r""";[^\n]*|"[^"]*"|\|[^|]*\|"""
_GAP = r"(?:\s|;[^\n]*\n)"
_END = r"""(?![^\s()";|])"""
_QUERIES = (
    "echo|get-(?:assertions|assignment|info|model|option|proof|unsat-assumptions|unsat-core|value)"
)
_COMMAND = re.compile(
    rf"""{_OPAQUE}|\({_GAP}*+(?:
        set-logic{_GAP}++\|?(?P<logic>[^\s()";|]+)\|?
      | set-info{_GAP}++:status{_GAP}++(?P<status>sat|unsat|unknown)
      | (?P<check>check-sat(?:-assuming|-using)?)
      | (?P<query>{_QUERIES})
      | (?P<exit>exit)(?={_GAP}*+\))
    ){_END}""",
    re.VERBOSE,
)
_BRACKET = re.compile(rf"{_OPAQUE}|[()]")


class Problem(NamedTuple):
    """`statuses` has one entry for each check: `sat`, `unsat`, or None if the script is silent.

    `text` is what solvers get. With a `fault`, there is nothing to run.
    """

    name: str
    text: str = ""
    logic: str = NO_LOGIC
    statuses: tuple[str | None, ...] = ()
    fault: str = ""


def _end_of_command(text: str, start: int) -> int | None:
    depth = 0
    for token in _BRACKET.finditer(text, start):
        depth += {"(": 1, ")": -1}.get(token[0], 0)
        if depth == 0:
            return token.end()
    return None


def problem(name: str, text: str) -> Problem:
    """The script without its `:status` and its queries. Lines and columns stay as they are.

    Solvers differ on both: some abort at a `:status` that they doubt, or at a `get-model` after
    `unsat`, and Z3's reply to `(echo "sat")` cannot be told from an answer.
    """
    logic, status, kept_to = NO_LOGIC, None, 0
    statuses: list[str | None] = []
    pieces: list[str] = []
    for match in _COMMAND.finditer(text):
        kind, start = match.lastgroup, match.start()
        if kind is None or start < kept_to:
            continue
        if kind == "exit":
            break
        if kind == "logic" and logic == NO_LOGIC:
            logic = match[kind][:40]
        elif kind == "check":
            statuses.append(status)
            status = None
        elif kind == "status":
            status = None if match[kind] == "unknown" else match[kind]
        if kind in ("status", "query"):
            end = _end_of_command(text, start)
            if end is None:
                break
            pieces += text[kept_to:start], re.sub(r"[^\n]", " ", text[start:end])
            kept_to = end
    if not statuses:
        return Problem(name, fault="it has no (check-sat)")
    return Problem(name, "".join([*pieces, text[kept_to:]]), logic, tuple(statuses))
