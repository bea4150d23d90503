"""The plugins of the model-constructing satisfiability calculus, MCSat: labs 06 and 07.

They follow Jovanović, Barrett and de Moura (FMCAD 2013).
"""

from importlib.util import find_spec

from smtlab import Plugin, Variable
from smtlab.base.errors import PlainError
from smtlab.mcsat.plugin import Calculus
from smtlab.terms.sorts import REAL

from .booleans import backjump_or_split
from .clauses import BooleanPlugin
from .reals import RealPlugin

__all__ = ["BooleanPlugin", "RealPlugin", "calculus"]


class _NoFunctions(Plugin):
    """Refuses functions and declared sorts, in a course that does without their plugins' lab."""

    def on_variable(self, variable: Variable) -> None:
        """Raise `PlainError` unless the variable is a plain Boolean or real one."""
        is_of_declared_sort = isinstance(variable, str) and self.trail.sort[variable] != REAL
        if is_of_declared_sort or variable in self.core.application:
            raise PlainError("MCSat has no plugin for functions and declared sorts")

    def propagate(self, start: int) -> None:
        """There is nothing to propagate."""

    def decide(self, variable: Variable) -> None:
        """Leave every variable to the plugin of its sort."""


_FOR_FUNCTIONS: tuple[type[Plugin], ...] = (_NoFunctions,)
if find_spec(".functions", __package__):
    from .functions import FunctionPlugin
    from .sorts import SortPlugin

    __all__ += ["FunctionPlugin", "SortPlugin"]
    _FOR_FUNCTIONS = (FunctionPlugin, SortPlugin)


def calculus(shortcuts: bool = True) -> Calculus:
    """All the plugins, and `backjump_or_split`, as the engine takes them.

    `shortcuts` adds lemmas before the search, and solves asserted equations.
    """
    return Calculus((BooleanPlugin, RealPlugin, *_FOR_FUNCTIONS), backjump_or_split, shortcuts)
