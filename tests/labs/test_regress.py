"""The files in `regress/`: their answers are right, and they catch what they should."""

import runpy
from collections import Counter
from itertools import product

import pytest

from built_in import LABS, lookup
from smtlab import Comparison, Distinct, Eq, Ge, Gt, Le, Lt, Num, Sub, Var
from smtlab.course.checking.checker import Checker
from smtlab.course.checking.files import texts
from smtlab.course.checking.lab_judges import file_judge_of
from smtlab.course.checking.trial import Sheet, Trial
from smtlab.course.loader import Loader
from smtlab.grading.marking.hidden_files import hidden_files
from smtlab.labs.lab00_first_steps.files import shop_in
from smtlab.runner.worker import Worker
from smtlab.smtlib.printing import printer
from smtlab.smtlib.source import Source
from smtlab.solver.api import Solver
from smtlab.solver.reference import reference
from smtlab.solver.script import problems
from support import ROOT, oracle
from support.workspaces import sample, write_cells

OPERATORS = (Lt, Le, Gt, Ge, Eq, Distinct)


@pytest.mark.parametrize("lab", LABS, ids=lambda lab: lab.number)
def test_files_say_what_they_catch_and_z3_agrees(lab):
    paths = sorted((ROOT / lab.regress).glob("*.smt2"))
    assert len(paths) >= 15
    for path in paths:
        text = path.read_text(encoding="utf-8")
        assert text.startswith("; Catches: "), path
        assert oracle.confirmed(text) == path.stem.rpartition("-")[2], path


@pytest.mark.parametrize("number", ["10", "11"])
def test_every_setup_has_files_with_each_answer(number):
    lab = lookup(number)
    for files in (texts(lab, None).items(), hidden_files(lab, "seed")):
        asked = [q for name, text in files for q in file_judge_of(lab).questions(name, text)]
        counts = Counter((question.run, question.status) for question in asked)
        assert all(counts[key] >= 5 for key in product(lab.runs, ("sat", "unsat")))


def test_z3_agrees_in_every_scope():
    checks = problems(Source.of_file(ROOT / "regress" / "10-simplex" / "scopes-sat.smt2"))
    answers = [oracle.answer(printer.script(formulas)) for formulas, _ in checks]
    assert answers == [status for _, status in checks] == ["sat", "unsat", "sat"]


def test_generated_files_are_current():
    for name, text in runpy.run_path(str(ROOT / "tools" / "families.py"))["files"]().items():
        assert (ROOT / "regress" / name).read_text(encoding="utf-8") == text, name


def shape(atom):
    match atom:
        case Comparison(Sub(), Num(n)):
            return "difference, negative" if n < 0 else "difference"
        case Comparison(Num(n), Sub()):
            return "number first, negative" if n < 0 else "number first"
        case Comparison(Var(), Var()):
            return "two variables"
    return "one variable" if isinstance(atom.left, Var) else "number, then variable"


SHAPES = ["difference", "difference, negative", "number first", "number first, negative"]
SHAPES += ["two variables", "one variable", "number, then variable"]
LAB_01 = [problems(Source.of_file(p))[0] for p in (ROOT / "regress" / "01-rewrites").iterdir()]


def shifted(atom, by):
    return type(atom)(atom.left, atom.right.value + by)


def some_answer_changes():
    for formulas, status in LAB_01:
        if Solver(reference("idl").RewritesOnly).check(*formulas) not in (status, "unknown"):
            return True
    return False


def test_unbroken_rewrites_change_no_answer():
    assert not some_answer_changes()


@pytest.mark.slow(keep=20)
@pytest.mark.parametrize(("broken_shape", "broken_op"), list(product(SHAPES, OPERATORS)))
def test_breaking_any_one_rewrite_changes_an_answer(broken_shape, broken_op, monkeypatch):
    theory = reference("idl.theory")
    right = theory.to_difference
    faults = [lambda a, op=op: right(op(*a.args)) for op in OPERATORS if op is not broken_op]
    faults += [lambda a, d=d: shifted(right(a), d) for d in (1, -1)]
    for index, fault in enumerate(faults):

        def broken(atom, fault=fault):
            is_hit = (shape(atom), type(atom)) == (broken_shape, broken_op)
            return fault(atom) if is_hit else right(atom)

        monkeypatch.setattr(theory, "to_difference", broken)
        assert some_answer_changes(), index


@pytest.mark.parametrize("error", [1, -1])
def test_breaking_the_negation_changes_an_answer(error, monkeypatch):
    theory = reference("idl.theory")
    right = theory.negate_bound
    monkeypatch.setattr(theory, "negate_bound", lambda b: right(shifted(b, error)))
    assert some_answer_changes()


def first_failure(root, lab):
    """The lab's files, run although the exercises' own checks would block them."""
    with Worker(Loader(str(root)).program()) as worker:
        for name, text in texts(lab, None).items():
            judge = file_judge_of(lab)
            sheet = Sheet(name, judge, file_judge_of(lab).questions(name, text))
            result = Trial(name, sheet.judge, worker).run(sheet)
            if result.status != "passed":
                return result
    return None


@pytest.mark.slow(keep=2)
@pytest.mark.parametrize(
    ("exercise", "attempt"),
    [
        ("job_constraints", "wrong_no_start"),
        ("machine_constraints", "wrong_neighbours"),
        ("to_bounds", "wrong_lt_as_le"),
        ("has_negative_cycle", "wrong_not_strict"),
        ("has_negative_cycle", "wrong_skips_loops"),
        ("has_negative_cycle", "wrong_floats"),
        ("has_negative_cycle", "wrong_source_name"),
        ("find_negative_cycle", "wrong_first_parallel"),
        ("shortest_path_model", "wrong_negated"),
        ("shortest_path_model", "wrong_one_round"),
        ("shift_to_zero", "wrong_lowest"),
    ],
)
def test_files_catch_mistakes_and_shrink_soundly(solved, exercise, attempt):
    write_cells(solved, exercise, sample(exercise, attempt))
    script = first_failure(solved, lookup(exercise).lab).counterexample.smtlib
    assert f"(set-info :status {oracle.answer(script)})" in script


@pytest.mark.slow(keep=2)
@pytest.mark.parametrize(
    ("exercise", "attempt", "words"),
    [
        ("lenient_apply", "wrong_truthy", "should be unknown"),
        ("apply_selector", "wrong_never_asks", "The model is invalid"),
        ("arrays_equal", "wrong_always_default", "The model is valid"),
        ("sturm_chain", "wrong_no_minus", "your validator"),
        ("count_roots", "wrong_half_open", "count_roots returned"),
        ("isolate_root", "wrong_rounds", "isolate_root returned"),
        ("free_symbols", "wrong_leaves", "cannot be read"),
        ("rename_bound", "wrong_old_names", "another meaning"),
        ("nary_arguments", "wrong_negation", "another meaning"),
        ("restore_chains", "wrong_heads", "another meaning"),
        ("linearity", "wrong_left", "Minimal: QF_"),
        ("difference_fragments", "wrong_lengths", "Minimal: QF_LRA. You have QF_RDL"),
        ("minimal_logics", "wrong_fewest", "Minimal: QF_AUFLIA and QF_UFNIA"),
    ],
)
def test_the_tools_files_catch_mistakes(solved, exercise, attempt, words):
    write_cells(solved, exercise, sample(exercise, attempt))
    assert words in first_failure(solved, lookup(exercise).lab).message


def test_plain_textbook_solutions_pass_the_files(solved):
    for exercise in ("has_negative_cycle", "find_negative_cycle", "shortest_path_model"):
        write_cells(solved, exercise, sample(exercise, "right_textbook"))
    checker = Checker(Loader(str(solved)))
    assert [checker.regressions(lab).status for lab in LABS[2:4]] == ["passed", "passed"]


def test_a_students_own_files_count_but_replace_none(solved):
    lab = lookup("01")
    (solved / lab.regress / "negation-sat.smt2").write_text("(spoilt")
    assert Checker(Loader(str(solved))).regressions(lab).status == "passed"
    (solved / lab.regress / "mine.smt2").write_text("(check-sat)")
    assert (
        "mine.smt2 needs (set-info :status" in Checker(Loader(str(solved))).regressions(lab).message
    )


def test_a_wrong_status_is_not_blamed_on_the_student(solved):
    lab = lookup("01")
    text = "(set-info :status unsat)(declare-const x Int)(assert (< x 3))(check-sat)"
    (solved / lab.regress / "a.smt2").write_text(text)
    message = Checker(Loader(str(solved))).regressions(lab).message
    assert "rightly. The file's :status is wrong" in message


def test_a_shops_comments_may_be_spaced_freely():
    shop, deadline = shop_in(";job a : saw 3,  drill 2 \n  ; deadline 7  \n")
    assert (str(shop), deadline) == ("a: saw for 3, then drill for 2", 7)
