"""The plugins of the model-constructing satisfiability calculus, MCSat: labs 06 and 07.

They follow Jovanović, Barrett and de Moura (FMCAD 2013).
"""

from smtlab.mcsat.plugin import Calculus

from .booleans import backjump_or_split
from .clauses import BooleanPlugin
from .functions import FunctionPlugin
from .reals import RealPlugin
from .sorts import SortPlugin

__all__ = ["BooleanPlugin", "FunctionPlugin", "RealPlugin", "SortPlugin", "calculus"]


def calculus(shortcuts: bool = True) -> Calculus:
    """All four plugins, and `backjump_or_split`, as the engine takes them.

    `shortcuts` adds lemmas before the search, and solves asserted equations.
    """
    plugins = (BooleanPlugin, RealPlugin, FunctionPlugin, SortPlugin)
    return Calculus(plugins, backjump_or_split, shortcuts)
