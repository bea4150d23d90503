"""The hidden files of labs 08 and 09. A family makes two files with different planted answers."""

from __future__ import annotations

from collections.abc import Callable
from math import isqrt
from random import Random
from typing import Any

from ...course.checking.tooling import LOGIC
from ...labs.lab08_validation.claims import claim, written

# It makes a script, given which of its two it is to be. That comes with the script's answer.
Family = Callable[[Random, bool], tuple[str, str]]
_LIST = "(declare-datatype L ((nil) (cons (hd Int) (tl L)) (snoc (last Int) (init L))))"


def _words(rng: Random, is_first: bool) -> dict[str, Any]:
    """What a template's fields stand for. `same` is `n` only in the first of two files."""
    names = rng.sample([a + b for a in "bdkmpstvw" for b in "aeiou"], 5)
    n, m = rng.sample(range(2, 9999), 2)
    words: dict[str, Any] = dict(zip("xyzfg", names, strict=True))
    return words | {"n": n, "m": m, "same": n if is_first else n + 1}


def _model(verdicts: str, formula: str, *definitions: str, **values: tuple[str, str]) -> Family:
    """`values` has each constant's sort and value. `x`, `y`, `z` are n, 0 and `same` otherwise."""

    def family(rng: Random, is_first: bool) -> tuple[str, str]:
        words, verdict = _words(rng, is_first), verdicts.split()[not is_first]
        own = {"x": ("Int", "{n}"), "y": ("Int", "0"), "z": ("Int", "{same}")} | values
        commands = [_LIST] * any(sort == "L" for sort, _ in own.values())
        commands += [f"(declare-const {words[key]} {sort})" for key, (sort, _) in own.items()]
        model = [f"(define-fun {words[k]} () {sort} {value})" for k, (sort, value) in own.items()]
        text = claim([*commands, f"(assert {formula})"], [*model, *definitions], verdict)
        return verdict, text.format(**words)

    return family


def _arrays(index: str, a: str, b: str) -> Family:
    """An array is written as its default, then indices and elements by turns."""
    sort, values = f"(Array {index} Int)", {}
    for key, (default, *rest) in (("x", a.split()), ("y", b.split())):
        text = f"((as const {sort}) {default})"
        for at, element in zip(rest[::2], rest[1::2], strict=True):
            text = f"(store {text} {at} {element})"
        values[key] = sort, text
    return _model("valid invalid", "(= {x} {y})", **values)


def _root(feature: str) -> Family:
    def family(rng: Random, holds: bool) -> tuple[str, str]:
        k = rng.randint(10, 999) * (10**20 if feature == "far" else 1)
        n, x = k * k + rng.randint(1, 9), _words(rng, holds)["x"]
        # The positive root of x² - n lies between k and k + 1.
        formula, square = f"(> {x} {k})", f"(coeffs {written(-n)} 0 1)"
        value = f"(root-of-with-ordering {square} {int(holds)})"
        if feature == "index":
            value = f"(root-of-with-ordering {square} {1 if holds else 2})"
        elif feature == "interval":
            value = f"(root-of-with-interval {square} {written(k if holds else -k - 1)} {k + 1})"
        elif feature in ("low", "high"):
            ends = (k + (not holds), k + 2) if feature == "low" else (1, k - (not holds))
            listed = f"(coeffs {written(-k * k)} 0 1)"
            formula, value = f"(= {x} {k})", f"(root-of-with-interval {listed} {ends[0]} {ends[1]})"
        elif feature == "close":
            # The roots are 1 ± √n / 10³⁰.
            p = f"(+ (* {10**60} (^ x 2)) (* (- {2 * 10**60}) x) {10**60 - n})"
            formula, value = f"(> {x} 1)", f"(root-obj {p} {1 + holds})"
        elif feature == "middle":
            p = f"(+ (^ x 3) (* (- {n}) x))"
            formula, value = f"(> {x} {isqrt(n)})", f"(root-obj {p} {2 + holds})"
        elif feature == "division":
            formula = f"(or (= (/ 1 (- (* {x} {x}) {n})) 1) {formula})"
        elif feature == "product":
            formula = f"(= (* (/ {x} 0) (- (* {x} {x}) {n + (not holds)})) 0)"
        verdict = "valid" if holds else "unknown" if "(/" in formula else "invalid"
        commands = [f"(declare-const {x} Real)", f"(assert {formula})"]
        return verdict, claim(commands, [f"(define-fun {x} () Real {value})"], verdict)

    return family


def _script(sort: str, *options: tuple[str, str]) -> Family:
    """Each option is a formula with its minimal logics. `f` is a function, and `g` an array."""

    def family(rng: Random, is_first: bool) -> tuple[str, str]:
        formula, logics = options[not is_first]
        lines = ["(set-logic ALL)", f"(set-info {LOGIC} ({logics}))"]
        lines += [f"(declare-const {{{key}}} {sort})" for key in "xyz"]
        lines += [f"(declare-fun {{f}} ({sort}) {sort})"] * ("{f}" in formula)
        lines += [f"(declare-const {{g}} (Array {sort} {sort}))"] * ("{g}" in formula)
        lines += [f"(declare-const {{x}}_1 {sort})"] * ("{x}_1" in formula)
        text = "\n".join([*lines, f"(assert {formula})", "(check-sat)", ""])
        return logics.split()[0].lower(), text.format(**_words(rng, is_first))

    return family


_OPEN, _SETTLED = "(= (div {x} {y}) {m})", "(= {z} {n})"
_CONS, _SNOC = ("L", "(cons {n} nil)"), ("L", "(snoc {n} nil)")
_LARGE = "QF_AUFLIA QF_UFNIA"
FAMILIES: dict[str, dict[str, Family]] = {
    "08": {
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
        **{
            f"root-{feature}": _root(feature)
            for feature in ("sign", "far", "index", "interval", "low", "high", "close", "middle")
        },
        **{f"root-{feature}": _root(feature) for feature in ("division", "product")},
    },
    "09": {
        "capture": _script(
            "Int",
            ("(let ((k {x})) (forall (({x} Int)) (< (+ k {n}) {x})))", "LIA"),
            ("(let ((k {x})) (exists (({x} Int)) (< (* k {x}) {n})))", "NIA"),
        ),
        "recapture": _script(
            "Real",
            (
                "(let ((k {x})) (forall (({x} Real)) (exists (({x}_1 Real)) (< k {x} {x}_1))))",
                "LRA",
            ),
            ("(let ((k {x})) (forall (({x} Real)) (< (* k {x}_1) {x} {n})))", "NRA"),
        ),
        "nested": _script(
            "Int",
            ("(forall (({x} Int)) (let ((k {x})) (exists (({x} Int)) (< k {x} {n}))))", "LIA"),
            ("(let ((k ({f} {n}))) (forall (({f} Int)) (< (+ k {y}) {f})))", "UFLIA"),
        ),
        "sides": _script(
            "Int",
            ("(< (- (- {x} {y}) (- {z} {n})) {m})", "QF_LIA"),
            ("(=> (=> (< {x} {y}) (< {y} {z})) (<= (- {x} {z}) {n}))", "QF_IDL"),
        ),
        "chains": _script(
            "Real",
            ("(and (< {x} {y}) (<= {y} {z}) (< (- {z} {x}) {n}))", "QF_RDL"),
            ("(and (< {x} {y}) (< {z} {n}) (< {n} {x}))", "QF_LRA"),
        ),
        "order": _script(
            "Int", ("(< (- {x} {y}) {n})", "QF_IDL"), ("(> {n} (- {x} {y}))", "QF_LIA")
        ),
        "copies": _script(
            "Real",
            ("(< (- (+ {x} {x}) (+ {y} {y})) (/ {n} 7))", "QF_RDL"),
            ("(< (- (+ {x} {x} {x}) (+ {y} {y})) {n})", "QF_LRA"),
        ),
        "offsets": _script(
            "Int",
            ("(< ({f} (+ {x} {n})) (- {y} {m}))", "QF_UFIDL"),
            ("(< ({f} (+ {x} {y})) (- {y} {m}))", "QF_UFLIA"),
        ),
        "factor": _script(
            "Int", ("(< (* {x} (- {n})) {y})", "QF_LIA"), ("(< (* {n} (+ {x} {z})) {y})", "QF_NIA")
        ),
        "large": _script(
            "Int",
            ("(< (* {n} ({f} {x})) {y})", _LARGE),
            ("(< (* (select {g} {x}) {n}) {y})", "QF_ALIA"),
        ),
        "division": _script(
            "Real", ("(< (* (/ 1 {n}) {x}) {y})", "QF_LRA"), ("(< (/ {x} {n}) {y})", "QF_NRA")
        ),
    },
}
