"""The judges' own certificates must be right, before and after shrinking."""

from itertools import islice
from random import Random

import pytest

from built_in import EXERCISES
from smtlab import Edge
from smtlab.course.checking.lab_judges import judge_of
from smtlab.course.checking.trial import Sheet, Trial
from smtlab.course.loader import Loader
from smtlab.labs.lab02_negative_cycles.cycles import HasNegativeCycle
from smtlab.labs.lab02_negative_cycles.instances import smaller_graphs
from smtlab.runner.worker import Worker
from support import SCALE, oracle, sampled


def z3_answer(case):
    name = {node: f"v{index}" for index, node in enumerate(case.nodes)}
    bounds = [Edge(name[u], name[v], w).bound().smtlib() for u, v, w in case.edges]
    return oracle.answer(
        *(f"(declare-const {v} Int)" for v in name.values()), *oracle.asserting(bounds)
    )


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(SCALE))
def test_planted_answers_are_right(seed):
    rng = Random(seed)
    for case in HasNegativeCycle().inputs(rng):
        while case is not None:
            assert case.is_certified()
            assert z3_answer(case) == ("unsat" if case.cycle else "sat")
            options = list(islice(smaller_graphs(case), 12)) if rng.random() < 0.6 else []
            case = rng.choice(options) if options else None


def test_inputs_cover_what_random_graphs_miss():
    cases = list(HasNegativeCycle().inputs(Random(0)))
    for cyclic in (False, True):
        some = [case for case in cases if bool(case.cycle) == cyclic]
        assert any(case.has_loop() for case in some)
        assert any(case.has_parallel_edges() for case in some)
        assert any(case.largest_weight() > 2**64 for case in some)
        assert any(len(case.nodes) > 60 for case in some)
        assert any(case.without_lone_nodes().nodes != case.nodes for case in some)
    assert any(not case.nodes for case in cases)


@pytest.mark.slow
@pytest.mark.skipif(SCALE == 1, reason="grading the reference has tried one other seed already")
@pytest.mark.parametrize("seed", range(1, 1 + SCALE))
def test_solutions_pass_on_other_seeds(solved, seed):
    program = Loader(str(solved)).program()
    for name, exercise in sampled(EXERCISES.items(), 15):
        judge = judge_of(exercise)
        with Worker(program) as worker:
            result = Trial(name, judge, worker).run(Sheet(name, judge, judge.inputs(Random(seed))))
        assert result.status == "passed", result.message
