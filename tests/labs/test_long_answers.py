"""Code with a "safety bound" is right on short answers only. It must not pass."""

from random import Random

import pytest

import cutoffs
import mutation
from built_in import CATALOG, EXERCISES, lookup
from families import LONG_CONFLICTS
from smtlab.course import build
from smtlab.course.checking.files import texts
from smtlab.course.checking.judge import SHORT
from smtlab.course.checking.lab_judges import file_judge_of, judge_of
from smtlab.course.checking.trial import Sheet, Trial
from smtlab.grading.marking.hidden_files import hidden_files
from smtlab.runner.program import Program
from smtlab.runner.worker import Worker
from support import SCALE, sampled
from support.grading import marks, work
from support.workspaces import result_with_needs, sample

# By lab, the exercise that makes its conflicts.
CONFLICTS = {
    "02": "find_negative_cycle",
    "04": "conflict_cycle",
    "05": "explain_equality",
    "06": "fourier_motzkin",
    "07": "congruence_lemma",
    "10": "row_conflict",
}


def solved_program(**sources):
    definitions = {name: build.solved_definition(CATALOG, name) for name in EXERCISES}
    for name, source in sources.items():
        right, chunks = mutation.source_of(name), definitions[name].chunks
        chunks = tuple(c._replace(source=source) if c.source == right else c for c in chunks)
        definitions[name] = definitions[name]._replace(chunks=chunks)
    return Program(None, definitions, labs=CATALOG.worker_code)


@pytest.mark.parametrize(
    ("name", "length"), [("conflict_cycle", 9), ("explain_edge", 13), ("explain_equality", 25)]
)
def test_a_cut_off_result_fails_on_the_shortest_input_that_shows_it(name, length):
    result = result_with_needs(name, sample(name, "wrong_cut_off"))
    assert (result.status, result.mistake) == ("failed", "cut-off")
    assert f"at a length of about {length}." in result.message
    assert "Is there a limit in your code" in result.message
    assert result.counterexample.size == length + 1


def test_a_long_input_is_shown_by_its_two_ends():
    message = result_with_needs("link_proof", sample("link_proof", "wrong_cut_off")).message
    assert "proof['x1']" in message and "link ('x103', 'x104'" in message
    assert len(message) < 1500


def test_code_that_is_wrong_on_short_inputs_too_gets_no_advice_on_limits():
    source = sample("conflict_cycle", "wrong_cut_off").replace("< 8", "< 1")
    result = result_with_needs("conflict_cycle", source)
    assert result.status == "failed" and "limit" not in result.message


def test_a_cycle_that_stops_after_eight_edges_costs_its_exercise_and_some_files():
    files = work(conflict_cycle=sample("conflict_cycle", "wrong_cut_off"))
    found = marks(files, "conflict_cycle", "regress_04")
    assert found["conflict_cycle"].share == 0
    assert "Is there a limit in your code" in found["conflict_cycle"].advice
    assert "regress/04-incremental/long-conflict-sat.smt2" in found["regress_04"].failed_files


@pytest.mark.parametrize("name", ["conflict_cycle", "explain_edge", "explain_equality"])
def test_every_cut_off_at_a_hundred_is_caught(name):
    mutants = mutation.cutoffs_of(name, 100)
    assert {mutant.kind for mutant in mutants} == {cutoffs.LOOP, cutoffs.RESULT}
    assert [m.change for m in mutants if not mutation.is_caught(name, m.source)] == []


def test_a_mutant_whose_limit_is_out_of_reach_passes():
    for mutant in mutation.cutoffs_of("conflict_cycle", 10**6):
        assert not mutation.is_caught("conflict_cycle", mutant.source)


def test_what_the_mutants_cut_off():
    source = (
        "def rows(count):\n"
        "    def depth(n):\n"
        "        return n and 1 + (depth(n - 1) or 0)\n"
        "    found = []\n"
        "    while len(found) < count:\n"
        "        found.append([n for n in range(depth(count)) for _ in (1,)])\n"
        "    return found"
    )
    shapes = {}
    for mutant in cutoffs.cutoffs(source, list[list[int]], 3):
        exec(mutant.source, names := {})
        assert names["rows"](2) == [[0, 1], [0, 1]]
        shapes[mutant.change.removesuffix("  :  cut off")] = [len(row) for row in names["rows"](4)]
    assert shapes == {
        "def depth": [3, 3, 3, 3],
        "while len(found) < count": [4, 4, 4],
        "for n in range(depth(count))": [3, 3, 3, 3],
        "the result": [4, 4, 4],
        "the result's collections at level 1": [3, 3, 3, 3],
    }


FAMILIES = {name: list(judge_of(exercise).long_families()) for name, exercise in EXERCISES.items()}
# The short members of described families are tried in test_planted_answers.py.
UNDESCRIBED = [name for name, own in FAMILIES.items() if any(not f.description for f in own)]


@pytest.mark.parametrize("name", sampled([name for name in FAMILIES if FAMILIES[name]], 12))
def test_the_inputs_include_the_longest_member_of_each_family(name):
    judge = judge_of(EXERCISES[name])
    members = [case for case in judge.inputs(Random(0)) if judge.long_family_of(case)]
    assert len(members) == len(FAMILIES[name])


@pytest.mark.parametrize("name", UNDESCRIBED)
def test_the_solution_passes_at_the_lengths_that_shrinking_tries(name):
    judge, rng = judge_of(EXERCISES[name]), Random(name)
    cases = [
        family.of_length(length)
        for family in judge.long_families()
        for length in (SHORT, SHORT + 1, *rng.choices(family.lengths, k=SCALE - 1))
    ]
    with Worker(solved_program()) as worker:
        result = Trial(name, judge, worker).run(Sheet(name, judge, cases))
    assert result.status == "passed", result.message


@pytest.mark.slow(keep=2)
@pytest.mark.parametrize(("number", "name"), CONFLICTS.items())
def test_visible_and_hidden_files_catch_a_conflict_that_is_cut_short(number, name):
    lab = lookup(number)
    judge = file_judge_of(lab)
    level = " at level 2" if name == "fourier_motzkin" else "the result"
    [cut] = [m for m in mutation.cutoffs_of(name, 24) if m.change.endswith(f"{level}  :  cut off")]
    hidden = [dict(hidden_files(lab, str(seed))) for seed in range(SCALE)]
    for files in (texts(lab, None), *hidden):
        for family in LONG_CONFLICTS[number]:
            [path] = [path for path in files if path.endswith(f"/{family}-sat.smt2")]
            sheet = Sheet(path, judge, judge.questions(path, files[path]))
            with Worker(solved_program(**{name: cut.source})) as worker:
                assert Trial(path, judge, worker).first_failure(sheet), path
            with Worker(solved_program()) as worker:
                assert Trial(path, judge, worker).first_failure(sheet) is None, path
