"""An instructor's own lab has jobs, types of value and replay viewers, by its files alone."""

import pytest

from smtlab import Graph
from smtlab.base.errors import PlainError
from smtlab.course import courses
from smtlab.course.checking.checker import Checker
from smtlab.course.interactive.replaying import replay
from smtlab.course.lab_folder import read_own_lab
from smtlab.course.loader import Loader
from smtlab.runner.rules import Rules
from support import ROOT

WORKER = """
class Span:
    def __init__(self, low, high):
        self.low, self.high = low, high

    def to_plain(self):
        return self.low, self.high

    @classmethod
    def from_plain(cls, plain):
        return cls(*plain)


def twice(context, name, arguments):
    function = context.function(name)
    return function(function(*arguments))
"""
JUDGES = """
from smtlab import Judge
from .worker import Span


class OddSubset(Judge):
    worker_job = "twice"

    def inputs(self, rng):
        yield (Span(0, 1),)

    def fault(self, arguments, result):
        if not isinstance(result, Span):
            return "That is no Span."
        return None if result.high == 3 else f"It ends at {result.high}."
"""
REPLAY = """
from smtlab.views.steps import steps


def on_graph(replay, graph):
    frames, ending, _ = replay.trace(graph, [graph])
    return steps(replay.title, graph, frames, ending, None)
"""
DECLARED = 'jobs = ["worker.twice"]\ncodecs = ["worker.Span"]'


def course_with(declared=DECLARED, worker=WORKER):
    files = read_own_lab(str(ROOT / "docs" / "50-parity"))
    manifest = files["lab.toml"].replace("format = 1", f"format = 1\n{declared}")
    manifest = manifest.replace('"OddSubset"', '"OddSubset"\nreplay = "replay.on_graph"')
    files |= {"lab.toml": manifest, "worker.py": worker, "judges.py": JUDGES, "replay.py": REPLAY}
    return courses.with_own([("/course/50-parity", files)])


def loader_of(body):
    return Loader(None, [f"def odd_subset(span):\n    {body}"], course=course_with())


@pytest.mark.parametrize("confined", [False, True])
@pytest.mark.parametrize(
    ("body", "said"),
    [
        ("return type(span)(span.low, span.high + 1)", "passed"),
        ("return span", "It ends at 1."),
        ("return type('Other', (), {'to_plain': lambda _: (0, 3)})()", "That is no Span."),
    ],
)
def test_a_labs_job_runs_on_its_own_type(body, said, confined):
    result = Checker(loader_of(body), Rules(confined=confined)).exercise("odd_subset")
    assert said in result.message


def test_a_worker_is_sent_no_judge():
    program = loader_of("return span").as_graded(["odd_subset"])
    assert {path for lab in program.labs for path, _ in lab.modules} == {"worker.py"}
    assert "Judge" not in repr(program.labs)


def test_a_labs_viewer_shows_the_run():
    loader = loader_of("return len(span.nodes)")
    exercise = loader.course.exercises["odd_subset"]
    viewer = replay(loader.course, loader.program(), exercise, Graph(["a", "b"], [("a", "b", 1)]))
    assert "It returns 2." in repr(viewer.frames[-1])


@pytest.mark.parametrize(
    ("declared", "worker", "said"),
    [
        ('jobs = ["twice"]', WORKER, "MODULE.NAME"),
        ('jobs = ["judges.OddSubset"]', WORKER, "has judges or hidden files"),
        ('jobs = ["hidden.FAMILIES"]', WORKER, "has judges or hidden files"),
        ('jobs = ["absent.twice"]', WORKER, "does not have"),
        ('jobs = ["worker.thrice"]', WORKER, "thrice is missing"),
        ('jobs = ["worker.call"]', WORKER, "taken"),
        ('jobs = ["worker.twice", "worker.twice"]', WORKER, "taken"),
        ('codecs = ["worker.twice"]', WORKER, "needs the method to_plain"),
        (DECLARED, WORKER + "\nfrom . import hidden", "imports hidden.py"),
        (DECLARED, "def twice(:", "SyntaxError in .*worker.py, line 1"),
    ],
    ids=lambda text: text[:30].strip(),
)
def test_a_slip_is_told_to_the_author(declared, worker, said):
    with pytest.raises(PlainError, match=said):
        course_with(declared, worker)
