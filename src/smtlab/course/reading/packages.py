"""Packages that a student has installed, and that grading will lack."""

from __future__ import annotations

import sys
from functools import cache

from .effects import ANY_NAME
from .sources import Sources, Version


@cache
def _installed_with_smtlab() -> frozenset[str]:
    """The distributions that smtlab requires, and those that they require in turn."""
    from importlib import metadata

    from packaging.requirements import Requirement
    from packaging.utils import canonicalize_name

    pending = ["smtlab"]
    for name in pending:
        found = next(iter(metadata.distributions(name=name)), None)
        for needed in map(Requirement, (found.requires or ()) if found else ()):
            applies = needed.marker is None or needed.marker.evaluate({"extra": ""})
            if applies and canonicalize_name(needed.name) not in pending:
                pending.append(canonicalize_name(needed.name))
    return frozenset(pending)


def lacking_in_grading(version: Version, sources: Sources) -> list[str]:
    """The packages that the exercise imports, that are here, and that do not come with smtlab."""
    names = {n for s in (*version.found.statements, *version.imported) for n in s.effects.imports}
    names -= sys.stdlib_module_names | {".", ANY_NAME, "smtlab"}
    if not names or not (names := names - sources.module_names()):
        return []
    from importlib import metadata
    from importlib.util import find_spec

    from packaging.utils import canonicalize_name

    providers, usual = metadata.packages_distributions(), _installed_with_smtlab()
    return [
        name
        for name in sorted(names)
        if usual.isdisjoint(map(canonicalize_name, providers.get(name, ())))
        if name.isidentifier() and (name in sys.modules or find_spec(name))
    ]
