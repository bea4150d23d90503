"""This lab's hidden files. A family makes two files with different minimal logics."""

from __future__ import annotations

from random import Random

from ..shared.hidden.templates import Family, template_words
from .files import LOGIC


def _script(sort: str, *options: tuple[str, str]) -> Family:
    """Each option is a formula with its minimal logics. `f` is a function, and `g` an array."""

    def family(rng: Random, is_first: bool) -> tuple[str, str]:
        formula, logics = options[0] if is_first else options[1]
        lines = ["(set-logic ALL)", f"(set-info {LOGIC} ({logics}))"]
        lines += [f"(declare-const {{{key}}} {sort})" for key in "xyz"]
        if "{f}" in formula:
            lines.append(f"(declare-fun {{f}} ({sort}) {sort})")
        if "{g}" in formula:
            lines.append(f"(declare-const {{g}} (Array {sort} {sort}))")
        if "{x}_1" in formula:
            lines.append(f"(declare-const {{x}}_1 {sort})")
        text = "\n".join([*lines, f"(assert {formula})", "(check-sat)", ""])
        return logics.split()[0].lower(), text.format(**template_words(rng, is_first))

    return family


_LARGE = "QF_AUFLIA QF_UFNIA"
FAMILIES: dict[str, Family] = {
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
    "order": _script("Int", ("(< (- {x} {y}) {n})", "QF_IDL"), ("(> {n} (- {x} {y}))", "QF_LIA")),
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
}
