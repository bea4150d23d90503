"""A replay from a file in `failures/` runs on the very graph that failed."""

from pathlib import Path
from random import Random

import pytest

from smtlab import Graph
from smtlab.base.errors import PlainError
from smtlab.cli import main
from smtlab.course.checking.feedback import Failure, worded
from smtlab.course.checking.judge import Fault
from smtlab.course.checking.saved_graph import nodes_remark, with_saved_nodes
from smtlab.labs.lab02_negative_cycles.cycles import HasNegativeCycle
from smtlab.labs.lab02_negative_cycles.instances import planted_graphs
from smtlab.runner.worker import Outcome
from smtlab.smtlib.source import Source
from smtlab.solver.script import problems
from support.workspaces import sample, write_cells


class Undrawn(HasNegativeCycle):
    def illustration(self, case, value):
        return None


def test_every_small_input_is_read_back_as_it_was():
    for case in planted_graphs(Random(0)):
        failure = Failure(case, Fault("exception", nodes_remark(["printed"])), Outcome())
        script = worded("name", Undrawn(), failure, 0, None).counterexample.smtlib
        graph = with_saved_nodes(Graph.of(*problems(Source.of_text(script))[-1].formulas), script)
        assert (graph.nodes, graph.edges) == (case.nodes, case.edges)


@pytest.mark.parametrize(
    ("name", "attempt", "ending"),
    [
        ("has_negative_cycle", "wrong_one_source", "It returns False."),
        ("find_negative_cycle", "wrong_trial_falsy_node", "It returns None."),
    ],
)
def test_the_replay_of_a_failure_fails_too(fresh, name, attempt, ending):
    write_cells(fresh, name, sample(name, attempt))
    assert main(["check", name, "--work", str(fresh)]) == 1
    saved = f"{fresh}/failures/{name}.smt2"
    assert main(["draw", saved, "-o", "run.html", "--replay", name, "--work", str(fresh)]) == 0
    assert ending in Path("run.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("damaged", ["['a', ", "3", "[['a']]", "[a]"])
def test_a_damaged_list_of_nodes_is_named(damaged):
    script = f"; {nodes_remark([])}".replace("[]", damaged)
    with pytest.raises(PlainError, match="must end in a list"):
        with_saved_nodes(Graph(), script)
