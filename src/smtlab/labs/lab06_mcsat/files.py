"""Which regression files this lab takes."""

from __future__ import annotations

from ...preprocess.equalities import has_equalities
from ...solver.engines import require_mcsat_support
from ...terms.terms import Term
from ...terms.text import brief
from ...terms.unsupported import Unsupported
from ...terms.walk import atoms


def require_supported(formulas: list[Term]) -> None:
    """Raises `Unsupported` unless all atoms are linear constraints over the reals."""
    require_mcsat_support(formulas)
    for atom in atoms(*formulas):
        if has_equalities([atom]):
            raise Unsupported(f"{brief(atom.smtlib())} needs MCSat's plugin for functions", atom)
