"""MCSat: labs 06 and 07."""

from smtlab.mcsat.plugin import Calculus

from .booleans import backjump_or_split
from .clauses import BooleanPlugin
from .functions import FunctionPlugin
from .reals import RealPlugin
from .sorts import SortPlugin

__all__ = ["BooleanPlugin", "FunctionPlugin", "RealPlugin", "SortPlugin", "calculus"]


def calculus(shortcuts: bool = True) -> Calculus:
    """All four plugins. `shortcuts` are lemmas in advance, and solving asserted equations."""
    plugins = (BooleanPlugin, RealPlugin, FunctionPlugin, SortPlugin)
    return Calculus(plugins, backjump_or_split, shortcuts)
