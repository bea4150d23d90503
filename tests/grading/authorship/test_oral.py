import ast
import html
import re
import sys
from pathlib import Path

import pytest

from smtlab import Graph
from smtlab.grading.marking.discovery import SubmittedCode
from smtlab.grading.marking.oral import setter, traces
from smtlab.grading.marking.oral.listing import Listing
from smtlab.grading.marking.oral.questions import WALK_THROUGH, OralTask
from smtlab.grading.marking.reference import reference_files
from smtlab.runner.program import Chunk, Definition
from support.grading import LAB, earning, grade, hostile, marker, put, quickly, refusal
from support.workspaces import sample

NAME = "shortest_path_model"
CODE = """def shortest_path_model(graph):
    value = dict.fromkeys(graph.nodes, 0)
    for _ in range(len(graph.nodes)):
        for u, v, w in graph.edges:
            value[v] = min(value[v], value[u] + w)
    return value"""


def section(source, name=NAME, student="a", beside=()):
    exam, files = marker().exam, {**dict(beside), "work.py": source}
    [version] = SubmittedCode(exam.course, files).versions(name)
    return setter.section(exam, files, OralTask(name, version.place, student))


def run(source, given):
    names = {"Graph": Graph}
    exec(f"{source}\n{given}", names)
    return names[NAME](names["graph"])


def test_the_answers_are_those_of_running_the_code():
    found = section(CODE)
    on_state, on_result, on_change = found.questions
    assert found.code == CODE.split("\n")
    rounds = re.fullmatch(r"What does value hold after round (\d) .* line 3\?", on_state.text)[1]
    stopped_early = CODE.replace("len(graph.nodes)", rounds)
    assert run(stopped_early, on_state.given) == ast.literal_eval(on_state.answer)
    assert on_result.answer == f"{run(CODE, on_result.given)}, after line 6"
    assert on_change.given not in CODE and "wrong on" in on_change.answer


@pytest.mark.slow
def test_a_student_always_gets_the_same_questions_and_another_gets_others():
    assert section(CODE) == section(CODE) != section(CODE, student="b")


def test_wrong_code_is_asked_where_it_fails():
    last = section(CODE.replace("min", "max")).questions[-1]
    assert "how would you mend it" in last.text and "wrong on" in last.answer


def test_code_that_does_not_run_gets_open_questions():
    found = section(f"def {NAME}(graph)\n    return {{}}")
    assert found.questions == [WALK_THROUGH] and found.code[0] == f"def {NAME}(graph)"


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="only Linux confines")
@pytest.mark.parametrize("kind", ["segfault", "forges_reply", "imports_reference"])
def test_hostile_code_still_gets_questions(kind):
    found = section(hostile(kind), "has_negative_cycle")
    assert found.questions and "shortest path has as many" not in repr(found)


@pytest.mark.slow
def test_a_class_is_asked_about_one_of_its_methods():
    name = "DifferenceTheory"
    source, others = sample(name, "right_trial_graph"), reference_files(marker().course)
    del others[f"{name}.py"]
    # The reference never stands in for the exercises that it calls.
    assert not any(question.answer for question in section(source, name).questions)
    found = section(source, name, beside=others)
    assert "self." in found.questions[0].given and found.questions[0].answer


@pytest.mark.parametrize("extra", [None, [1], [("f", "a", {}, [(9, {}), (9, {})], "1")]])
def test_a_forged_record_makes_no_question(extra):
    listing = Listing(Definition("m", (Chunk("a", 1, CODE),)))
    assert list(traces.calls_in(extra, listing)) == []


def test_an_unknown_id_is_refused(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    put(tmp_path, {"course.toml": LAB, "class/a/work.py": earning(100)})
    assert "has the id nobody" in refusal("class", "--oral", "nobody")
    quickly("class")
    assert not Path("out/oral").exists()


@pytest.mark.slow
def test_pages_are_for_staff_and_last_until_the_work_changes(tmp_path):
    files = {f"class/{who}/work.py": CODE.replace("0)", "0)  # <script>") for who in ("a", "index")}
    put(tmp_path, {"course.toml": LAB, **files})
    first = grade("class", "--oral", cwd=tmp_path)
    folder, totals = first.folder / "oral", first.totals
    page = (folder / "oral-a.html").read_text(encoding="utf-8")
    assert "after round" in page and html.escape("# <script>") in page
    assert 'href="oral-index.html"' in (folder / "index.html").read_text(encoding="utf-8")
    assert 'href="oral/index.html"' in (first.folder / "index.html").read_text(encoding="utf-8")
    assert "after round" not in first.page("a").read_text(encoding="utf-8")

    put(tmp_path, {"class/index/work.py": CODE})
    assert grade("class", cwd=tmp_path).totals == totals
    assert (folder / "oral-a.html").read_text(encoding="utf-8") == page
    assert not (folder / "oral-index.html").exists()
