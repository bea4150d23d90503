"""This lab's hidden files. A family makes two files with different planted verdicts."""

from __future__ import annotations

from math import isqrt
from random import Random

from ..shared.hidden.templates import Family, template_words
from .claims import array_text, script_with_model, smtlib_value

_LIST = "(declare-datatype L ((nil) (cons (hd Int) (tl L)) (snoc (last Int) (init L))))"


def _model(verdicts: str, formula: str, *definitions: str, **values: tuple[str, str]) -> Family:
    """A family that asserts the formula, with the two `verdicts` for its two files.

    `values` has constants' sorts and values. By default, x, y and z are n, 0 and `same`.
    """

    def family(rng: Random, is_first: bool) -> tuple[str, str]:
        words, verdict = template_words(rng, is_first), verdicts.split()[0 if is_first else 1]
        own = {"x": ("Int", "{n}"), "y": ("Int", "0"), "z": ("Int", "{same}")} | values
        commands = [_LIST] if any(sort == "L" for sort, _ in own.values()) else []
        commands += [f"(declare-const {words[key]} {sort})" for key, (sort, _) in own.items()]
        model = [f"(define-fun {words[k]} () {sort} {value})" for k, (sort, value) in own.items()]
        text = script_with_model(
            [*commands, f"(assert {formula})"], [*model, *definitions], verdict
        )
        return verdict, text.format(**words)

    return family


def _arrays(index: str, a: str, b: str) -> Family:
    """Asserts a = b. Each is written as its default, and then indices and elements in turn."""
    sort, values = f"(Array {index} Int)", {}
    for key, (default, *rest) in (("x", a.split()), ("y", b.split())):
        values[key] = sort, array_text(sort, default, zip(rest[::2], rest[1::2], strict=True))
    return _model("valid invalid", "(= {x} {y})", **values)


def _root(feature: str) -> Family:
    def family(rng: Random, holds: bool) -> tuple[str, str]:
        k = rng.randint(10, 999) * (10**20 if feature == "far" else 1)
        n, x = k * k + rng.randint(1, 9), template_words(rng, holds)["x"]
        # The positive root of x² - n lies between k and k + 1.
        formula, square = f"(> {x} {k})", f"(coeffs {smtlib_value(-n)} 0 1)"
        value = f"(root-of-with-ordering {square} {1 if holds else 0})"
        if feature == "index":
            value = f"(root-of-with-ordering {square} {1 if holds else 2})"
        elif feature == "interval":
            value = (
                f"(root-of-with-interval {square} {smtlib_value(k if holds else -k - 1)} {k + 1})"
            )
        elif feature in ("low", "high"):
            miss = 0 if holds else 1
            ends = (k + miss, k + 2) if feature == "low" else (1, k - miss)
            listed = f"(coeffs {smtlib_value(-k * k)} 0 1)"
            formula, value = f"(= {x} {k})", f"(root-of-with-interval {listed} {ends[0]} {ends[1]})"
        elif feature == "close":
            # The roots are 1 ± √n / 10³⁰.
            p = f"(+ (* {10**60} (^ x 2)) (* (- {2 * 10**60}) x) {10**60 - n})"
            formula, value = f"(> {x} 1)", f"(root-obj {p} {2 if holds else 1})"
        elif feature == "middle":
            p = f"(+ (^ x 3) (* (- {n}) x))"
            formula, value = f"(> {x} {isqrt(n)})", f"(root-obj {p} {3 if holds else 2})"
        elif feature == "division":
            formula = f"(or (= (/ 1 (- (* {x} {x}) {n})) 1) {formula})"
        elif feature == "product":
            formula = f"(= (* (/ {x} 0) (- (* {x} {x}) {n if holds else n + 1})) 0)"
        verdict = "valid" if holds else "unknown" if "(/" in formula else "invalid"
        commands = [f"(declare-const {x} Real)", f"(assert {formula})"]
        return verdict, script_with_model(commands, [f"(define-fun {x} () Real {value})"], verdict)

    return family


_OPEN, _SETTLED = "(= (div {x} {y}) {m})", "(= {z} {n})"
_ROOT_FEATURES = "sign far index interval low high close middle division product"
_CONS, _SNOC = ("L", "(cons {n} nil)"), ("L", "(snoc {n} nil)")
FAMILIES: dict[str, Family] = {
    "or": _model("valid unknown", f"(or {_OPEN} {_SETTLED})"),
    "and": _model("unknown invalid", f"(and {_OPEN} {_SETTLED})"),
    "implies": _model("valid unknown", f"(=> {_OPEN} {_SETTLED})"),
    "ite": _model("valid unknown", f"(= {{n}} (ite {_OPEN} {{x}} {{z}}))"),
    "product": _model("valid unknown", "(= (* (mod {x} {y}) (- {z} {n})) 0)"),
    "distinct": _model("invalid unknown", "(distinct {x} (div {x} {y}) {z})"),
    "foreign": _model("valid unknown", f"(or (= (hd {{x}}) {{n}}) {_SETTLED})", x=_SNOC),
    "completed": _model(
        "valid invalid",
        "(= (hd {x}) {z})",
        "(define-fun hd ((l L)) Int (ite ((_ is cons) l) (hd l) {n}))",
        x=("L", "(snoc {m} nil)"),
    ),
    "contradicted": _model(
        "valid invalid", "(> (hd {x}) 0)", "(define-fun hd ((l L)) Int {same})", x=_CONS
    ),
    "covered": _arrays("Bool", "{m} true {n}", "{n} false {m} true {same}"),
    "uncovered": _arrays("(_ BitVec 2)", "{n} #b00 1 #b01 2", "{same} #b01 2 #b00 1"),
    "repeated": _arrays("Int", "{n} 1 {m}", "{n} 1 {m} 2 {same}"),
    **{f"root-{feature}": _root(feature) for feature in _ROOT_FEATURES.split()},
}
