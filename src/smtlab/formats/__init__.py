"""The input languages besides SMT-LIB. Each becomes the same typed statements."""

from __future__ import annotations

import os
from importlib import import_module
from typing import TYPE_CHECKING

from ..base.errors import PlainError
from ..smtlib.source import Source

if TYPE_CHECKING:
    from ..smtlib.scripts import Script

# Each one's module, and the endings of its files.
LANGUAGES = {
    "smtlib": ("..smtlib.scripts", (".smt2",)),
    "dimacs": (".dimacs", (".cnf", ".dimacs", ".icnf")),
    "tptp": (".tptp", (".p", ".ax", ".tptp")),
    "alt-ergo": (".alt_ergo", (".ae",)),
    "zf": (".zipperposition", (".zf",)),
}


def language_of(name: str) -> str:
    """By the file's ending. SMT-LIB is the default."""
    ending = os.path.splitext(name)[1].lower()
    return next((own for own, (_, endings) in LANGUAGES.items() if ending in endings), "smtlib")


def read(source: Source, language: str) -> Script:
    if language not in LANGUAGES:
        raise PlainError(f"the language is one of {', '.join(LANGUAGES)}, not {language!r:.40}")
    script: Script = import_module(LANGUAGES[language][0], __name__).read(source)
    return script
