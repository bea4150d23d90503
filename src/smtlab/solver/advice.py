"""What to tell a student whose solver cannot decide some formulas yet."""

from __future__ import annotations

from collections.abc import Sequence

from ..base.not_started import NotStarted
from ..cdclt.declarations import Declaration, Repertoire, labs_of
from ..cdclt.ownership import owns_any
from ..cdclt.theory import Theory
from ..preprocess.survey import Survey
from ..terms.terms import Term


def after(labs: str, mcsat_labs: str = "") -> str:
    """Empty if there are no such labs."""
    other_way = f", or by MCSat after {mcsat_labs}" if mcsat_labs else ""
    return f"Your solver decides this after {labs}{other_way}." if labs else ""


def to_be_asked(repertoire: Repertoire, one: Declaration) -> Theory | None:
    """An instance that can say what it owns, if only that tells what the theory decides."""
    if not one.joins or one.decides:
        return None
    try:
        theory = repertoire.make(one)
    except NotStarted:
        return None
    return theory if isinstance(theory, Theory) else None


def on_special_theories(repertoire: Repertoire, formulas: Sequence[Term], survey: Survey) -> str:
    """If a theory of further sorts, or of its own terms or atoms, is not ready: its lab."""
    for sorts in sorted(survey.further_sorts):
        if not repertoire.ready(sorts):
            return after(repertoire.labs_for(sorts))
    for one in repertoire.declared:
        if not repertoire.is_ready(one):
            theory = to_be_asked(repertoire, one)
            if repertoire.is_meant_for(one, formulas) or (theory and owns_any(theory, formulas)):
                return after(labs_of([one]))
    return ""
