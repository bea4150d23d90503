"""What every student was handed, and what is therefore no evidence of copying."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache

from ...course import build, workspace
from ...course.catalog import Course, Exercise, Lab
from ...course.reading.cells import notebook_cells
from .tokens import Tokens, comments_of, runs, tokens_of, words_of

# Shorter runs, such as the head of a loop, occur in any code.
_GIVEN_RUN = 20


def reference_source(course: Course, name: str) -> str:
    """The reference solution as a mark would show it, without imports."""
    sources = (chunk.source for chunk in build.solved_definition(course, name).chunks)
    return "\n\n".join(text for text in sources if not text.startswith(("import ", "from ")))


@cache
def _runs_in(source: str) -> frozenset[Tokens]:
    return frozenset(runs(tokens_of(source), _GIVEN_RUN))


class Handout:
    """The blank workspace, with the solutions of the `released` labs."""

    def __init__(self, course: Course, released: Sequence[Lab]) -> None:
        self.course, self._files = course, workspace.kit_files(course)
        names = [exercise.name for lab in released for exercise in lab.exercises]
        self._released = [reference_source(course, name) for name in names]

    def given_for(self, exercise: Exercise) -> Given:
        path = exercise.lab.notebook
        cells = notebook_cells(path, self._files[path]) if path in self._files else []
        code = [self._files.get(exercise.path, ""), *self._released]
        code += [cell.source for cell in cells if cell.is_code]
        prose = [*exercise.hints, *(cell.source for cell in cells if not cell.is_code)]
        return Given(code, prose)


class Given:
    """The code and the prose that came with one exercise."""

    def __init__(self, code: Sequence[str], prose: Sequence[str]) -> None:
        self._runs = frozenset[Tokens]().union(*map(_runs_in, code))
        self._words = words_of("\n".join([*code, *prose]))

    def own_tokens(self, source: str) -> Tokens:
        """The tokens that lie in no long run of given code."""
        tokens, covered = tokens_of(source), set[int]()
        for start, run in enumerate(runs(tokens, _GIVEN_RUN)):
            if run in self._runs:
                covered.update(range(start, start + _GIVEN_RUN))
        return tuple(token for at, token in enumerate(tokens) if at not in covered)

    def own_comments(self, source: str) -> list[str]:
        return [words for words in comments_of(source) if words not in self._words]
