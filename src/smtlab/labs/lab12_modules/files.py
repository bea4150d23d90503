"""Which regression files this lab takes."""

from __future__ import annotations

from ...nra.reader import require_polynomial

__all__ = ["require_polynomial"]
