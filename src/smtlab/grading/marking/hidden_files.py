"""Makes a lab's hidden regression files from the course's seed.

The two files of a pair come from one family of problems, but from independent random streams, so
that neither tells a worker anything about the other.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from random import Random

from ...base.errors import PlainError
from ...course.catalog import Lab
from ...course.lab_folder import module_file
from ...smtlib.printing import printer
from ...terms.sorts import BOOL
from ...terms.terms import Term
from ..seeds import derived


def _is_formula(item: object) -> bool:
    return isinstance(item, Term) and item.sort == BOOL


def family_of(lab: Lab, file: str) -> str | None:
    """How a message names the family that made this file, if one did."""
    if lab.hidden is None or not file.startswith(f"hidden/{lab.number}/"):
        return None
    name = file.rpartition("/")[2].rpartition("-")[0]
    return f"the family {name} in {lab.folder.place(module_file(lab.hidden))}"


def hidden_files(lab: Lab, seed: str) -> Iterator[tuple[str, str]]:
    """Yield each file's name and text. `docs/writing-a-lab.md` says what a family may return."""
    if lab.hidden is None:
        return
    families, place = lab.folder.load(lab.hidden), lab.folder.place(module_file(lab.hidden))
    if not (isinstance(families, Mapping) and all(map(callable, families.values()))):
        raise PlainError(f"{place}: {lab.hidden} must be a dict of functions, by name")
    for name, family in families.items():
        if not re.fullmatch(r"[\w-]+", str(name)):
            raise PlainError(f"{place}: {name!r:.60} must have only letters, digits, - and _")
        stem = f"hidden/{lab.number}/{name}"
        for status in ("sat", "unsat"):
            rng = Random(derived(seed, f"{stem}-{status}.smt2"))
            with lab.folder.blamed_for_errors():
                made = family(rng, status == "sat")
            match made:
                case str(text):
                    yield f"{stem}-{status}.smt2", text
                case (str(answer), str(text)) if answer.isidentifier():
                    yield f"{stem}-{answer}.smt2", text
                case [*formulas] if all(map(_is_formula, formulas)):
                    yield f"{stem}-{status}.smt2", printer.script(formulas, status)
                case _:
                    raise PlainError(f"{place}: {name} must return a list of formulas, or a script")
