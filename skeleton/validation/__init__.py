"""Lab 08: the parts of `smtlab validate`."""

from .roots import count_roots, isolate_root
from .values import apply_selector, arrays_equal, lenient_apply

__all__ = ["apply_selector", "arrays_equal", "count_roots", "isolate_root", "lenient_apply"]
