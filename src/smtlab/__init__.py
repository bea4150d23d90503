"""smtlab: learn how SMT solvers work by writing one.

The public API is listed in `__init__.pyi` and described in `docs/reference.md`. Each name is
imported when it is first used, so that `smtlab solve` starts fast.
"""

import os as _os
from importlib import import_module as _import_module

__version__ = "0.1.0"


def _read_stub() -> dict[str, str]:
    """The module of each public name, from the stub's lines `from MODULE import NAME as NAME`."""
    with open(_os.path.join(_os.path.dirname(__file__), "__init__.pyi"), encoding="utf-8") as stub:
        imports = [line.split() for line in stub if line.startswith("from .")]
    return {name: module for _, module, _, name, _, _ in imports}


_MODULE_OF = _read_stub()
__all__ = sorted(_MODULE_OF)


def __getattr__(name: str) -> object:
    if name not in _MODULE_OF:
        raise AttributeError(f"module 'smtlab' has no attribute {name!r}")
    value = globals()[name] = getattr(_import_module(_MODULE_OF[name], __name__), name)
    return value


def __dir__() -> list[str]:
    return __all__
