"""An own lab's declared theory, in `solve`, `check`, `grade` and the leaderboard."""

import re
import shutil
from pathlib import Path

import pytest

from smtlab import Eq, Ints, Mod, SmtlabError, Solver, run_script
from smtlab.course import build, courses, running
from smtlab.grading import lab_validation
from smtlab.runner.program import Program
from support import ROOT, bit_lab, oracle, smtlab
from support.grading import COURSE, grade, put, table

FILES = bit_lab.scripts(bit_lab.PROBLEMS)
MIXED = bit_lab.scripts(bit_lab.MIXED)
x, y = Ints("x y")


def course_here():
    return courses.with_own(courses.own_labs_in("course.toml"))


def solver_after(*numbers, told=None, **options):
    """That of a student who has solved these labs of the course in this folder."""
    course = course_here()
    definitions = {
        name: build.solved_definition(course, name)
        if exercise.lab.number in numbers
        else build.Definition(exercise.module)
        for name, exercise in course.exercises.items()
    }
    program = Program(None, definitions, given=course.given_code, theories=course.theories)
    tell = str if told is None else told.append
    return Solver(running.best_theory(program, tell=tell), check_models=True, **options)


@pytest.fixture
def parity():
    shutil.copytree(ROOT / "docs" / "50-parity", "50-parity")
    put(".", {"course.toml": COURSE + 'own_labs = ["50-parity"]\n'})


def change(path, old, new):
    text = Path(path).read_text(encoding="utf-8")
    assert old in text
    put(".", {path: text.replace(old, new)})


def test_a_theory_that_owns_nothing_gets_only_the_problems_that_it_reads(parity):
    solver, odd = solver_after("50", "10"), Eq(Mod(x + y, 2), 1)
    solver.add(odd)
    assert solver.check() == "sat" and "Parity" in solver.method
    assert solver.check(Eq(x, y)) == "unsat" and "Parity" not in solver.method
    with pytest.raises(SmtlabError, match="after lab 10"):
        solver_after("50").check(odd, x > 1)
    with pytest.raises(SmtlabError, match="after lab 50"):
        solver_after().check(odd)


def test_a_theory_that_is_not_declared_is_not_picked(parity):
    change("50-parity/lab.toml", '[[theories]]\ntheory = "theory.Parity"\nreads', "# reads")
    solver = solver_after("50", "10")
    assert solver.check(Eq(Mod(x + y, 2), 1)) == "sat" and "Parity" not in solver.method


def test_a_theory_for_a_fragment_goes_before_the_kits_where_it_reads_the_atoms(parity):
    change("50-parity/lab.toml", "reads = ", 'decides = ["linear arithmetic"]\nreads = ')
    for formula, expected in ((Eq(Mod(x, 2), 1), "Parity"), (x + y > 1, "Simplex")):
        solver = solver_after("50", "10")
        assert solver.check(formula) == "sat" and expected.lower() in solver.method.lower()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('reads = "theory.is_parity"', "", "must say what it can take"),
        ('reads = "theory.is_parity"', 'decides = ["functions"]', "theories.reads is missing"),
        ("theory.is_parity", "theory.is_odd", "theories.reads names theory.is_odd"),
        ("theory.is_parity", "rows.odd_subset", "theories.reads must be MODULE"),
        ("reads = ", 'decides = ["parity"]\nreads = ', "has 'parity'. Known: integer diff"),
        ("reads = ", 'decides = ["arrays"]\nreads = ', "does not go with reads"),
        ("reads = ", 'exercises = ["odd"]\nreads = ', "exercises names 'odd'"),
        ("reads = ", 'switches = { fast = ["odd"] }\nreads = ', "switches names 'odd'"),
        ("reads = ", "switches = { fast = true }\nreads = ", "switches must be a table"),
        ("reads = ", "options = { fast = true }\nreads = ", "cannot be made: TypeError"),
        ("reads = ", "options = { at = 2020-01-01 }\nreads = ", "cannot hold a date"),
        ("reads = ", 'engine = "mcsat"\nreads = ', "cannot replace MCSat"),
    ],
)
def test_a_slip_in_a_declaration_is_told(parity, old, new, message):
    change("50-parity/lab.toml", old, new)
    with pytest.raises(SmtlabError, match=message):
        lab_validation.validate(course := course_here(), course.own_labs)


def test_a_theory_that_owns_all_terms_needs_no_other_lab():
    bit_lab.write()
    told = []
    for name, text in FILES.items():
        assert run_script(text, solver_after("51", told=told)) == [oracle.confirmed(text)], name
    assert set(told) == {"your search through all values"}
    with pytest.raises(SmtlabError, match=r"bit-vectors are not decided(.|\n)*after lab 51"):
        run_script(FILES["bits-sat.smt2"], solver_after("05", "10", "11"))


def test_it_combines_once_the_labs_for_that_are_done():
    bit_lab.write()
    for text in MIXED.values():
        assert run_script(text, solver_after("05", "10", "11", "51")) == [oracle.confirmed(text)]
        with pytest.raises(SmtlabError, match="after lab 11"):
            run_script(text, solver_after("05", "10", "51"))


def test_a_symbol_of_a_theory_that_is_not_ready_is_not_taken_for_uninterpreted():
    bit_lab.write()
    change("51-finite/lab.toml", "decides = ", "# ")
    change("51-finite/solutions/theory.py", "sort.origin is not None", "sort.name == 'Unit'")
    solver = solver_after("05")
    script = "(declare-sort {0} 0)(declare-const a{0} {0})(declare-const b{0} {0})"
    script += "(assert (distinct a{0} b{0}))(check-sat)"
    assert run_script(script.format("Other"), solver) == ["sat"]
    with pytest.raises(SmtlabError, match=r"needs the theory Finite(.|\n)*after lab 51"):
        run_script(script.format("Unit"), solver)


def test_its_files_are_checked_and_graded_with_their_models_and_it_runs_in_the_leaderboard():
    bit_lab.write('[leaderboard]\nfiles = "race"\nseconds = 30\n')
    put("race", FILES)
    assert smtlab("build").returncode == 0
    smtlab("init", "work")
    put("work", {"skeleton/finite/trying.py": bit_lab.ZEROS})
    checked = smtlab("check", "51", cwd="work").stdout
    assert re.search("Your model (has|gives)|is no exact value", checked)
    put("work", {"skeleton/finite/trying.py": bit_lab.RIGHT})
    assert "✓ regress/51-finite" in smtlab("check", "51", cwd="work").stdout
    done = smtlab("solve", "race/option-unsat.smt2", "--work", "work")
    assert done.stdout == "unsat\n" and "your search through all values" in done.stderr

    put("class", {"right/a.py": bit_lab.RIGHT, "zeros/a.py": bit_lab.ZEROS})
    results = grade("class")
    assert [results.rows[who]["regress_51"] for who in ("right", "zeros")] == ["20", "0"]
    assert ["right", "ranked", "6"] in [row[2:5] for row in table("out/leaderboard.csv")]


def test_files_that_need_other_theories_are_graded_with_the_reference_for_those():
    bit_lab.write(is_combined=True)
    put("class", {"right/a.py": bit_lab.RIGHT, "zeros/a.py": bit_lab.ZEROS})
    results = grade("class")
    assert [results.rows[who]["regress_51"] for who in ("right", "zeros")] == ["20", "0"]


def test_a_lone_theory_goes_on_with_later_ites_and_gives_cores():
    bit_lab.write()
    script = """(set-option :produce-unsat-cores true)
    (declare-const x (_ BitVec 1))(declare-const y (_ BitVec 1))(declare-const p Bool)
    (assert (distinct x y))(check-sat)
    (push)(assert (= (ite p x y) (ite p y x)))(check-sat)(pop)
    (assert (! (= (ite p x y) x) :named a))(check-sat)
    (assert (! (not p) :named b))(check-sat)(get-unsat-core)"""
    assert run_script(script, solver_after("51")) == ["sat", "unsat", "sat", "unsat", "(a b)"]
