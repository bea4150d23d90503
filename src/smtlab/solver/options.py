"""The options of `set-option`."""

from __future__ import annotations

from ..smtlib.sexpr import SExpr, numeral, write
from ..smtlib.source import ScriptError

# Models, cores and the rest are always on offer, so these options only need to be remembered.
_ALWAYS_ON = (
    ":interactive-mode",
    ":produce-assertions",
    ":produce-assignments",
    ":produce-models",
    ":produce-unsat-assumptions",
    ":produce-unsat-cores",
)
_DEFAULTS = {
    **dict.fromkeys(_ALWAYS_ON, "false"),
    ":diagnostic-output-channel": '"stderr"',
    ":global-declarations": "false",
    ":print-success": "false",
    ":produce-proofs": "false",
    ":random-seed": "0",
    ":regular-output-channel": '"stdout"',
    ":reproducible-resource-limit": "0",
    ":verbosity": "0",
}
# A script cannot make the solver write to a file.
_ONLY = {
    ":diagnostic-output-channel": ('"stderr"', '"stdout"'),
    ":produce-proofs": ("false",),
    ":regular-output-channel": ('"stdout"',),
    ":reproducible-resource-limit": ("0",),
}


class Options:
    def __init__(self) -> None:
        self._values = dict(_DEFAULTS)

    def is_on(self, keyword: str) -> bool:
        return self._values[keyword] == "true"

    def get(self, keyword: str) -> str:
        return self._values.get(keyword, "unsupported")

    def set(self, keyword: SExpr, value: SExpr | None) -> bool:
        """False if the option, or this value of it, is unsupported."""
        name = write(keyword)
        if name not in _DEFAULTS:
            return False
        if value is None:
            raise ScriptError(f"{name} needs a value", keyword.offset)
        text = write(value)
        if _DEFAULTS[name] == "false" and text not in ("true", "false"):
            raise ScriptError(f"{name} is either true or false", value.offset)
        if _DEFAULTS[name] == "0":
            numeral(value, f"a numeral for {name}")
        if text not in _ONLY.get(name, (text,)):
            return False
        self._values[name] = text
        return True
