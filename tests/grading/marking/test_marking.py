import json
import re
import sys

import pytest

from built_in import CATALOG, EXERCISES, LABS
from classroom import cell, notebooks
from smtlab import Solver, run_script
from smtlab.base.paths import kit_folder
from smtlab.course import build
from smtlab.course.checking.feedback import VERBS
from smtlab.course.checking.lab_judges import file_judge_of, sheet_of
from smtlab.course.checking.trial import Sheet, Trial
from smtlab.course.loader import Loader
from smtlab.grading import course_file
from smtlab.grading.marking import pairs
from smtlab.grading.marking.discovery import SubmittedCode
from smtlab.grading.marks import ATTENTION
from smtlab.runner.processes import connection
from smtlab.runner.program import Package
from smtlab.runner.rules import WorkerFailure
from smtlab.runner.worker import Worker
from smtlab.solver.reference import reference
from support import sampled
from support.grading import RIGHT, hostile, losses, marker, marks, put, work
from support.oracle import answer
from support.workspaces import result_of, sample

ALWAYS_TRUE = "def has_negative_cycle(graph):\n    return True"
THROUGH_HAS = RIGHT["find_negative_cycle"].replace(
    "    distance = dict",
    "    if not has_negative_cycle(graph):\n        return None\n    distance = dict",
)


@pytest.mark.slow
def test_the_reference_earns_everything():
    found = marks(work(), *EXERCISES, *(lab.column for lab in LABS))
    assert {(m.status, m.share, m.notes) for m in found.values()} == {("passed", 1, ())}


@pytest.mark.parametrize(
    "name", ["has_negative_cycle", "find_negative_cycle", "shortest_path_model"]
)
def test_one_exercise_is_graded_while_the_rest_are_todos(name):
    found = marks(notebooks({name: RIGHT[name]}))
    assert {c for c, m in found.items() if m.status == "passed"} == {name}
    assert {m.status for c, m in found.items() if c in EXERCISES and c != name} == {"todo"}


def test_a_mistake_in_an_earlier_lab_costs_nothing_later():
    assert set(losses(work(to_bounds="def to_bounds(atom):\n    return atom"))) == {
        "to_bounds",
        "regress_01",
    }


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize(
    "needed", [ALWAYS_TRUE.replace("True", "False"), "def has_negative_cycle(", None]
)
def test_the_reference_stands_in_for_a_need_that_is_wrong(needed):
    files = work(has_negative_cycle=needed, find_negative_cycle=THROUGH_HAS)
    assert losses(files) == {"has_negative_cycle": 0, "regress_02": 0.5}
    assert marks(files, "find_negative_cycle")["find_negative_cycle"].stand_ins == (
        "has_negative_cycle",
    )


def test_the_reference_does_not_stand_in_for_a_later_exercise():
    caller = "def has_negative_cycle(g):\n    return find_negative_cycle(g) is not None"
    files = notebooks({"has_negative_cycle": caller})
    mark = marks(files, "has_negative_cycle")["has_negative_cycle"]
    assert mark.share == 0 and "find_negative_cycle, which is not started" in mark.message
    assert losses(work(has_negative_cycle=caller)) == {}


def test_two_exercises_cannot_earn_by_calling_each_other():
    files = work(
        has_negative_cycle="def has_negative_cycle(g):\n    return bool(find_negative_cycle(g))",
        find_negative_cycle="def find_negative_cycle(g):\n    return has_negative_cycle(g) or None",
    )
    assert losses(files) == {"has_negative_cycle": 0, "find_negative_cycle": 0, "regress_02": 0}


def test_a_syntax_error_spoils_only_what_depends_on_it():
    helper = "def moved(m, zero)\n    return {n: v - m[zero] for n, v in m.items()}\n"
    caller = "def shift_to_zero(m, zero):\n    return moved(m, zero)\n"
    files = work(shift_to_zero=None, shortest_path_model=None)
    files["models.py"] = helper + caller + RIGHT["shortest_path_model"]
    assert losses(files) == {"shift_to_zero": 0, "regress_03": 0}
    assert "models.py, line 1" in marks(files, "shift_to_zero")["shift_to_zero"].message


def test_the_last_definition_counts_even_if_it_is_wrong():
    files = notebooks(RIGHT, lambda cells: [*cells, cell(ALWAYS_TRUE)])
    assert marks(files, "has_negative_cycle")["has_negative_cycle"].share == 0


def test_a_damaged_notebook_spoils_only_its_own_lab():
    files = notebooks(RIGHT)
    files[LABS[2].notebook] = files[LABS[2].notebook][:50]
    assert set(losses(files)) == {"has_negative_cycle", "find_negative_cycle", "regress_02"}
    assert marks(files, "regress_02")["regress_02"].status == ATTENTION


@pytest.mark.slow(keep=3)
@pytest.mark.parametrize("path", [LABS[2].notebook, "final.ipynb", "skeleton/idl/cycles.py"])
@pytest.mark.parametrize(
    "damage",
    [
        lambda text: "",
        lambda text: "\0" * 4096,
        lambda text: text.replace("def has_", "\n<<<<<<< HEAD\n=======\n>>>>>>> main\ndef (has_"),
    ],
    ids=["empty", "zeros", "conflict"],
)
def test_a_damaged_file_is_never_a_zero(path, damage):
    files = notebooks({name: RIGHT[name] for name in ("shift_to_zero", "shortest_path_model")})
    text = RIGHT["has_negative_cycle"] if path.endswith(".py") else files.pop(LABS[2].notebook)
    found = marks(files | {path: damage(text)})
    stuck = {column for column, mark in found.items() if mark.status == ATTENTION}
    assert stuck == {"has_negative_cycle", "find_negative_cycle", "regress_02"}
    assert path in found["regress_02"].message and found["regress_03"].share == 1


def test_damage_that_cannot_have_cost_points_needs_no_attention():
    right = {f"{name}.py": RIGHT[name] for name in ("has_negative_cycle", "find_negative_cycle")}
    found = marks(notebooks({}) | right | {LABS[2].notebook: "", "labs/Untitled.ipynb": ""})
    assert {mark.status for mark in found.values()} == {"passed", "todo"}


def test_more_versions_than_are_tried_need_attention():
    files = {f"try{n}.py": f"{ALWAYS_TRUE} or {n}" for n in range(3)}
    name = "has_negative_cycle"
    assert marks(files, name)[name].status == "failed"
    assert marks(files | {"works.py": RIGHT[name]}, name)[name].status == ATTENTION


def test_released_solutions_that_are_handed_in_earn_nothing():
    solved = {path.replace("labs/", "solved/"): t for path, t in notebooks(RIGHT).items()}
    assert set(losses(notebooks({}) | solved).values()) == {0}


@pytest.mark.slow
def test_what_is_said_beside_a_stand_in_is_not_shown():
    leaky = (
        "def find_negative_cycle(graph):\n"
        "    has_negative_cycle(graph)\n"
        "    word = 'tell' + 'tale'\n"
        "    print(word)\n"
        "    ACTION"
    )
    for action in ("raise ValueError(word)", "raise type(word, (Exception,), {})", "return word"):
        code = leaky.replace("ACTION", action)
        own = marks(work(find_negative_cycle=code), "find_negative_cycle")
        assert "telltale" in json.dumps(own)
        beside = marks(work(find_negative_cycle=code, has_negative_cycle=None))
        assert beside["find_negative_cycle"].share == 0
        assert "telltale" not in json.dumps(beside)


@pytest.fixture
def sent(monkeypatch):
    """All that each worker is sent."""
    workers, launch = [], connection.launch

    def recording(rules):
        started = launch(rules)
        send, heard = started.send, bytearray()
        started.send = lambda data: (heard.extend(data), send(data))
        workers.append(heard)
        return started

    monkeypatch.setattr(connection, "launch", recording)
    return workers


@pytest.mark.slow
def test_a_worker_hears_no_answer_no_file_name_and_no_reference_of_its_own(sent):
    own = {name: f"def {name}(*arguments):\n    return 'mine: {name}'" for name in EXERCISES}
    marks(work(**own), *sampled(EXERCISES, 20), *(lab.column for lab in sampled(LABS, 4)))
    marks(work())
    assert len(sent) > 20
    for heard in map(bytes, sent):
        setup, _, requests = heard.decode().partition("\n")
        assert not re.search(
            r"(?<!check-)(?<!mc)sat\b|status|minimal-logic|\.smt2|hidden/|Catches", requests
        )
        assert marker().exam.seed not in setup
        definitions = json.loads(setup)[0][1]
        asked = set(re.findall(r'"call\w*", .{0,20}?"(\w+)"', requests)) & set(EXERCISES)
        for name in asked:
            assert {origin for origin, *_ in definitions[name][1]} == {f"{name}.py"}


def test_the_search_of_memory_would_find_a_reference_that_was_there(monkeypatch):
    files = work(has_negative_cycle=hostile("searches_memory"))
    assert "not here" in marks(files, "has_negative_cycle")["has_negative_cycle"].message
    program = SubmittedCode.program
    planted = {"planted": build.solved_definition(CATALOG, "has_negative_cycle")}
    monkeypatch.setattr(SubmittedCode, "program", lambda w, own, given: program(w, own, planted))
    assert marks(files, "has_negative_cycle")["has_negative_cycle"].share == 1


@pytest.mark.skipif(sys.platform == "win32", reason="Windows confines nothing")
def test_the_import_of_the_reference_is_stopped_by_confinement(monkeypatch):
    files = work(has_negative_cycle=hostile("imports_reference"))
    assert marks(files, "has_negative_cycle")["has_negative_cycle"].share == 0
    exam = marker().exam
    monkeypatch.setattr(marker(), "exam", exam._replace(rules=exam.rules._replace(confined=False)))
    assert marks(files, "has_negative_cycle")["has_negative_cycle"].share == 1


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize(
    "changes",
    [
        {"has_negative_cycle": "True", "find_negative_cycle": "list(x[0].edges)"},
        {"has_negative_cycle": "False", "find_negative_cycle": "None"},
        {"shortest_path_model": "dict.fromkeys(x[0].nodes, 0)"},
        {"shortest_path_model": "{}"},
        {"to_bounds": "TRUE"},
        {"to_bounds": "FALSE"},
        {"to_bounds": "x[0]"},
        {"job_constraints": "TRUE", "machine_constraints": "TRUE"},
        {"job_constraints": "FALSE"},
        {"repair_potential": "None"},
        {"repair_potential": "{}", "conflict_cycle": "[x[1]]"},
        {"merge_terms": "None"},
        {"blame_empty": "[]", "propagate_clauses": "None"},
        {"propagate_clauses": "[]"},
        {"propagate_functions": "None"},
    ],
    ids=str,
)
def test_a_constant_answer_earns_nothing_from_files(changes):
    form = "from smtlab import TRUE, FALSE\ndef {}(*x):\n    return {}"
    column = EXERCISES[next(iter(changes))].lab.column
    files = work(**{name: form.format(name, value) for name, value in changes.items()})
    assert marks(files, column)[column].share == 0


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize(
    ("missing", "share"),
    [
        (("implied_edges",), 3 / 4),
        (("explain_edge", "real_edge"), 1 / 2),
        (("ackermann_constraints",), 4 / 5),
    ],
    ids=str,
)
def test_an_unfinished_lab_earns_a_part_of_its_files(missing, share):
    column = EXERCISES[missing[0]].lab.column
    assert marks(work(**dict.fromkeys(missing)), column)[column].share == pytest.approx(share)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "attempt"),
    [
        ("repair_potential", "wrong_only_target"),
        ("exact_model", "wrong_fixed"),
        ("merge_terms", "wrong_only_the_root"),
        ("narrow_feasible", "wrong_tie"),
        ("congruence_lemma", "wrong_first_argument"),
        ("broken_disequality", "wrong_no_roots"),
        ("explain_equality", "wrong_first_argument"),
    ],
)
def test_a_mistake_costs_its_exercise_and_some_files(name, attempt):
    lab = EXERCISES[name].lab
    found = marks(work(**{name: sample(name, attempt)}), *course_file.load(None).worth([lab]))
    assert {column for column, mark in found.items() if mark.share < 1} == {name, lab.column}
    assert found[lab.column].share > 0


@pytest.mark.parametrize("attempt", ["wrong_one_round", "wrong_floats", "wrong_negated"])
def test_the_share_is_the_pairs_whose_models_z3_accepts(attempt, fresh):
    """Worked out a second time, with no worker and no judge."""
    code = RIGHT | {"shortest_path_model": sample("shortest_path_model", attempt)}
    put(fresh, notebooks(code))
    theory = Package(Loader(str(fresh)).program()._replace(root=None), kit_folder("skeleton"))

    def passes(text):
        plain = re.sub(r"\((set-info :status \w+|check-sat|get-model|exit)\)", "", text)
        solver = Solver(theory.module("idl").DifferenceLogic)
        if run_script(plain + "(check-sat)", solver)[-1] != "sat":
            return answer(plain) == "unsat"
        try:
            model = solver.model()
        except Exception:
            return False
        pins = [f"(assert (= {v.smtlib()} {str(x).lower()}))" for v, x in model.items()]
        return answer(plain, *pins) == "sat"

    files, [suite] = marker().exam.files["03"], marker().suites(LABS[3])
    good = [all(passes(files[name]) for name in pair) for pair in suite.pairs]
    assert not all(good)
    assert marks(notebooks(code), "regress_03")["regress_03"].share == sum(good) / len(good)


@pytest.mark.parametrize("lab", LABS, ids=lambda lab: lab.number)
def test_every_file_is_in_a_pair_of_both_answers(lab):
    files = marker().exam.files[lab.number]
    suites = marker().suites(lab)
    assert {name for suite in suites for pair in suite.pairs for name in pair} == set(files)
    with_answers = [suite for suite in suites if suite.run.options.get("tool") != "export"]
    for pair in (pair for suite in with_answers for pair in suite.pairs):
        statuses = {q.status for n in pair for q in file_judge_of(lab).questions(n, files[n])}
        assert len(statuses) > 1
        assert all(map(pairs.is_visible, pair)) or not pairs.is_visible(pair[0])


@pytest.mark.parametrize(("name", "value"), [("rename_bound", {}), ("minimal_logics", ["ALL"])])
def test_a_constant_earns_none_of_its_half_of_lab_09(name, value):
    files = work(**{name: f"def {name}(*_):\n    return {value}"})
    assert marks(files, "regress_09")["regress_09"].share == 0.5


def test_a_table_of_the_visible_answers_fails():
    name, key = "has_negative_cycle", "str((g.nodes, g.edges))"
    sheet = sheet_of(EXERCISES[name])
    graphs = [sheet.judge.arguments_of(case)[0] for case in sheet.cases]
    known = {
        str((g.nodes, g.edges)) for g in graphs if reference("idl.cycles").has_negative_cycle(g)
    }
    code = f"KNOWN = {known!r}\ndef {name}(g):\n    return {key} in KNOWN"
    assert result_of(name, code).status == "passed"
    assert marks(work(has_negative_cycle=code), name)[name].share == 0


@pytest.mark.parametrize("failure", [WorkerFailure("no more processes"), KeyError("bug")])
def test_the_kits_own_failure_needs_attention(failure, monkeypatch):
    def fail(rules):
        raise failure

    monkeypatch.setattr(connection, "launch", fail)
    assert {mark.status for mark in marks(work()).values()} == {ATTENTION}


@pytest.mark.parametrize(
    ("name", "line", "words"),
    [
        ("find_negative_cycle", "while True: pass", "did not finish"),
        ("find_negative_cycle", "bytes(2**30)", "ran out of memory"),
        ("shift_to_zero", "while True: pass", "did not finish"),
    ],
)
def test_a_limit_that_strikes_inside_the_solver_is_told_as_such(name, line, words):
    program = SubmittedCode(CATALOG, work(**{name: f"def {name}(*_):\n    {line}"}))
    own = {other: program.versions(other)[0] for other in LABS[3].needs}
    file = "(declare-const x Int)(assert (> x 3))(set-info :status sat)(check-sat)"
    judge = file_judge_of(LABS[3])
    sheet = Sheet("file", judge, judge.questions("file", file))
    with Worker(program.program(own, {})) as worker:
        failure = Trial("file", sheet.judge, worker).first_failure(sheet, hurry=True)
    assert VERBS[failure.outcome.trouble] == words
