"""Each script in `cases/` lists its answers on its first line."""

import re
from pathlib import Path

import pytest

from smtlab import Solver, detect_logic, export, run_script, validate

CASES = Path(__file__).parent / "cases"
BEYOND_MCSAT = re.compile(r"Int|by zero|QF_NRA|nonlinear")


def responses(name, **options):
    return run_script(
        (CASES / f"{name}.smt2").read_text(encoding="utf-8"), Solver(check_models=True, **options)
    )


@pytest.mark.parametrize(
    "path",
    [
        path
        for path in sorted(CASES.glob("*.smt2"))
        if not BEYOND_MCSAT.search(path.read_text(encoding="utf-8"))
    ],
    ids=lambda path: path.stem,
)
def test_answers_of_mcsat(path):
    expected = path.read_text(encoding="utf-8").partition("\n")[0].removeprefix("; expect:").split()
    replies = responses(path.stem, engine="mcsat", debug=True)
    assert [reply for reply in replies if reply in ("sat", "unsat", "unknown")] == expected


@pytest.mark.parametrize("path", sorted(CASES.glob("*.smt2")), ids=lambda path: path.stem)
def test_answers(path):
    expected = path.read_text(encoding="utf-8").partition("\n")[0].removeprefix("; expect:").split()
    assert [r for r in responses(path.stem) if r in ("sat", "unsat", "unknown")] == expected


@pytest.mark.parametrize(
    ("name", "response"),
    [
        ("define-fun-parameter-hides-constant", "((w 2) (z 12))"),
        ("get-value-keeps-terms", "((big true) ((twice n) 18) ((- 4 n) (- 5)) ((ite big n 0) 9))"),
        ("int-division-by-zero-value", "((q 42) ((div n 0) 42))"),
        (
            "nra-irrational-value",
            "((r (root-of-with-ordering (coeffs (- 5) 0 0 1) 0)) ((* r r r) 5.0))",
        ),
        ("idl-cycle-with-tails", "(c1 c2 c3)"),
        ("model-symbols-needing-bars", "((|2nd| 1) (|two words| 2) (|a;b| 3) (|f(x| 4))"),
    ],
)
def test_output(name, response):
    assert responses(name)[1] == response


def test_model_keeps_bars():
    assert "(define-fun |f(x| () Int 4)" in responses("model-symbols-needing-bars")[2]


def test_one_reply_per_command():
    rest = ['"marker"', "sat", "((p true))", "success", "unsat"]
    assert responses("print-success-one-reply") == ["success"] * 5 + rest


@pytest.mark.parametrize(
    ("name", "parts"),
    [
        ("model-whole-real", ["w () Real 6.0)", "k () Int 6)"]),
        ("model-negative-values", ["Int (- 12))", "Real (- (/ 3.0 4.0)))"]),
        ("model-unused-symbols", [f"define-fun {n} (" for n in ("idle", "gone", "flag", "g")]),
        ("assuming-defined-names", ["(hot (not warm))"]),
        ("core-name-after-pop", ["(fresh low)"]),
    ],
)
def test_output_holds(name, parts):
    assert [part for part in parts if part not in "\n".join(responses(name))] == []


def test_the_minimal_logic_sees_a_product_under_a_sum():
    assert (
        detect_logic((CASES / "logic-product-under-sum.smt2").read_text(encoding="utf-8")).logic
        == "QF_NRA"
    )


def test_an_export_names_a_logic_that_takes_it_again():
    exported = export(
        (CASES / "logic-coefficient-times-application.smt2").read_text(encoding="utf-8")
    )
    assert f"(set-logic {detect_logic(exported).logic})" in exported
    assert run_script(exported) == ["sat", "unsat"]


def test_a_narrow_model_is_valid():
    text = (CASES / "rdl-strict-narrow-model.smt2").read_text(encoding="utf-8")
    model = responses("rdl-strict-narrow-model")[2]
    assert validate(text.partition("(get-model)")[0], model).status == "valid"
