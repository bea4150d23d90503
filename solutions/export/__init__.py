"""Lab 09: the parts of `smtlab export` and `smtlab logic`."""

from .fragments import difference_fragments, linearity, minimal_logics
from .printing import free_symbols, nary_arguments, rename_bound, restore_chains

__all__ = [
    "difference_fragments",
    "free_symbols",
    "linearity",
    "minimal_logics",
    "nary_arguments",
    "rename_bound",
    "restore_chains",
]
