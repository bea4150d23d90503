"""What Z3, cvc5 and SMT-LIB 2.7 have beyond SMT-LIB 2.6, and smtlab does not read.

Such a name is no typing error, so it gets a true message in place of a guess.
"""

from __future__ import annotations

from ..terms.text import brief
from .sexpr import Word
from .source import ScriptError

_OPTIMISE = "To find an optimum, assert a bound, and tighten it until the answer is unsat."
_SOFT = "Give the formula a name, and assume it with check-sat-assuming."
_CONVERTER = (
    "Z3Py's sexpr() prints such lines once check() has run. "
    "Delete them, or write the script with to_smt2()."
)
_LATER = "SMT-LIB 2.7, and smtlab reads SMT-LIB 2.6"

# Z3's commands that only print something. Without them, a script still states the same problem.
QUERIES = """apply display get-consequences get-interpolant get-proof-graph get-user-tactics help
    help-simplifier help-tactic labels simplify""".split()  # noqa: SIM905

# For each kind of name: the names, what they belong to, and what to do instead.
_GROUPS = {
    "command": [
        ("maximize minimize get-objectives", "Z3's optimiser, and smtlab has none", _OPTIMISE),
        ("assert-soft", "Z3's optimiser, and smtlab has none", _SOFT),
        ("model-add model-del pb2bv-model-converter", "Z3's notes on its model", _CONVERTER),
        ("declare-rel declare-var rule query", "Z3's engine for Horn clauses", ""),
        ("assert-not", "Z3, and not to SMT-LIB 2.6", "Write (assert (not ...))."),
        (" ".join(QUERIES), "Z3, and not to SMT-LIB 2.6", "Delete this command."),
        (
            "declare-map declare-tactic include set-initial-value set-simplifier",
            "Z3, and not to SMT-LIB 2.6",
            "",
        ),
        (
            """block-model block-model-values declare-codatatype declare-codatatypes declare-heap
            declare-pool get-abduct get-difficulty get-interpolant-next get-learned-literals get-qe
            get-qe-disjunct get-timeout-core get-unsat-core-lemmas""",
            "cvc5, and not to SMT-LIB 2.6",
            "",
        ),
        ("check-synth constraint synth-fun synth-inv", "SyGuS, and not to SMT-LIB 2.6", ""),
        ("declare-sort-parameter", _LATER, "Declare each function at the sorts where it is used."),
    ],
    "sort": [
        ("->", _LATER, "Declare a function with declare-fun, or use an Array."),
        ("List", "Z3, and not to SMT-LIB 2.6", "Declare it with declare-datatype."),
        ("Seq Set Bag Tuple RegEx FiniteField", "Z3 or cvc5, and not to SMT-LIB 2.6", ""),
    ],
    "function": [
        ("lambda @", _LATER, "Name the function with define-fun."),
        ("map as-array default update-field", "Z3, and not to SMT-LIB 2.6", ""),
        ("sin cos tan exp", "Z3 and cvc5, and not to SMT-LIB 2.6", ""),
        ("sqrt", "cvc5, and not to SMT-LIB 2.6", "Declare r with (>= r 0) and (= (* r r) x)."),
    ],
}
_GROUPS["indexed operator"] = _GROUPS["function"]


def is_command(name: str) -> bool:
    return any(name in names.split() for names, _, _ in _GROUPS["command"])


def refusal(kind: str, word: Word) -> ScriptError | None:
    """The error for this name, if it is a known extension."""
    for names, home, instead in _GROUPS.get(kind, []):
        if word.name in names.split():
            message = f"the {kind} {word.name} is not supported: it belongs to {home}"
            return ScriptError(message, word.offset, instead)
    if kind == "function" and word.name.startswith(("seq.", "set.", "bag.")):
        message = f"the function {brief(word.name)} is not supported: it is not in SMT-LIB 2.6"
        return ScriptError(message, word.offset)
    return None
