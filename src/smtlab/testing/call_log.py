"""Notes the calls that the engine makes to a theory, to show how a fault came about."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator
from itertools import takewhile
from typing import Any

from ..cdclt.theory import Theory
from ..terms.text import brief

_METHODS = ("register", "check", "assume", "settle", "backtrack", "propagate", "explain", "model")
# These are called all the time, and are of interest only if they have something to say.
_MOSTLY_IDLE = ("settle", "propagate")
_MOST_CALLS = 16


class _Calls:
    """Those to one instance."""

    def __init__(self) -> None:
        self.atoms: list[str] = []
        self.last: deque[str] = deque(maxlen=_MOST_CALLS)
        self.count = 0
        self.depth = 0


class CallLog:
    """A solver makes several instances of a theory. The one that was last to be called counts."""

    def __init__(self, is_audited: bool) -> None:
        self._is_audited = is_audited
        self._latest: _Calls | None = None

    def watch(self, theory: Theory) -> None:
        calls = _Calls()
        for name in (*_METHODS, "send_lemma", "value_of"):
            if hasattr(theory, name):
                vars(theory)[name] = self._noting(theory, calls, name, getattr(theory, name))

    def _noting(
        self, theory: Theory, calls: _Calls, name: str, method: Callable[..., Any]
    ) -> Callable[..., Any]:
        def call(*args: Any) -> Any:
            # The audit makes further instances. Only the audited one has its `record_atom` wrapped.
            if not self._is_audited or "record_atom" in vars(theory):
                self._latest = calls
            text = f"{name}({', '.join(brief(repr(arg), 100) for arg in args)})"
            if name == "send_lemma":
                _add(calls, f"    {text}")
            if name == "value_of":
                result = method(*args)
                line = f"    {text} → {brief(repr(result), 100)}"
                if line not in takewhile(_is_inner, reversed(calls.last)):
                    _add(calls, line)
                return result
            if name == "send_lemma" or calls.depth:
                return method(*args)
            if name == "register":
                calls.atoms.append(text)
                return method(*args)
            _add(calls, text)
            calls.depth, before = 1, calls.count
            try:
                result = method(*args)
            finally:
                calls.depth = 0
            result = list(result) if isinstance(result, Iterator) else result
            if name != "backtrack" and calls.count - before < len(calls.last):
                calls.last[before - calls.count - 1] = f"{text} → {brief(repr(result), 100)}"
            # The audit asks for an explanation or a model more than once.
            is_repeat = name in ("explain", "model") and calls.last.count(calls.last[-1]) > 1
            if calls.count == before and (is_repeat or (name in _MOSTLY_IDLE and not result)):
                calls.last.pop()
                calls.count -= 1
            return result

        return call

    def lines(self) -> list[str]:
        if (calls := self._latest) is None:
            return []
        atoms = calls.atoms[:_MOST_CALLS]
        if len(calls.atoms) > len(atoms):
            atoms.append(f"… {len(calls.atoms) - len(atoms)} more atoms …")
        skipped = calls.count - len(calls.last)
        return [*atoms, *([f"… {skipped:,} calls …"] if skipped else []), *calls.last]


def _is_inner(line: str) -> bool:
    """Is it of a call that the theory made, within the one above it?"""
    return line.startswith(" ")


def _add(calls: _Calls, line: str) -> None:
    calls.last.append(line)
    calls.count += 1
