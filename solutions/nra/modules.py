"""The default strategy, and a manager over the modules in this folder. This file is given."""

from collections.abc import Callable
from importlib import import_module
from pkgutil import iter_modules

from smtlab import Manager, Strategy

# Each line is `condition -> module`. Of those whose condition holds, the first is asked first.
DEFAULT = """
true -> Simplifier
some_linear or variables > 3 -> Linear
not multivariate -> UnivariateCAD
true -> Intervals
equations and variables <= 6 and constraints <= 20 -> Groebner
variables > 3 and some_linear -> QuickCAD
variables > 3 and some_linear -> VirtualSubstitution
true -> CAD
true -> VirtualSubstitution
"""


def manager(
    strategy: Strategy | str | None = None, has: Callable[..., bool] = lambda *_: True
) -> Manager:
    """A theory that runs this strategy, or DEFAULT, over the modules in this folder.

    A subclass of `Module` in any file here may be named by the strategy. `has(*names)` says whether
    those exercises are all started. A module that needs one that is not gives up.
    """
    package = import_module(__package__ or "")
    for found in iter_modules(package.__path__):
        import_module(f".{found.name}", package.__name__)
    return Manager(DEFAULT if strategy is None else strategy, package.__name__, has)
