"""The step viewer of CDCL(T): what the SAT solver proposed, and what the theory replied."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from contextlib import suppress
from itertools import count
from string import ascii_uppercase
from typing import Any

from ..base.errors import PlainError
from ..base.events import Recorder
from ..base.not_started import NotStarted
from ..sat.clauses import Literal
from ..solver.api import Solver
from ..structures.graph import Edge, Graph
from ..terms.sorts import BOOL
from ..terms.terms import Not, Term, Var
from ..terms.text import brief, counted
from ..terms.walk import map_atoms
from .focus import cut_down, omission
from .module_calls import draw_calls, is_truncated
from .picture import Picture, label
from .viewer import Frame, Row, Viewer

_SAT, _THEORY = "SAT solver", "Theory"
_NOT_YET = "Not yet. I have new atoms for you to decide:"
_MOST_ROWS, _MOST_LOGGED, _MOST_SPELT = 30, 8, 24


class _Narrator:
    """Has one method for each kind of event, and turns them into frames."""

    def __init__(self, graph: Graph) -> None:
        self.frames: list[Frame] = []
        self._graph = graph
        self._terms: list[Term] = []
        self._shapes: list[Term] = []
        self._listed: list[int] = []
        self._trail: list[tuple[Literal, str]] = []
        self._forced: list[Literal] = []
        self._lemmas: list[str] = []
        self._asked: list[Literal] = []
        self._looks: dict[Edge, str] = dict.fromkeys(graph.edges, "absent")
        self._refuted: list[set[Literal]] = []
        self._learned: list[Literal] | None = None
        self._has_learned = False
        self._skeleton = ""
        self._sides: list[list[Term]] = []
        self._messages: list[Any] = []
        self._made: list[Literal] = []
        self._path: list[Any] = []
        self._picture: Picture | None = None
        self._calls: list[Any] | None = None
        self._calls_told = 0

    def _name(self, literal: Literal) -> str:
        term = self._shapes[abs(literal)]
        if len(term.args) > 4 or any(inner.args for arg in term.args for inner in arg.args):
            return f"¬[part {-literal}]" if literal < 0 else f"[part {literal}]"
        text = label(term if literal > 0 else Not(term), 60)
        return f"({text})" if term.args and literal > 0 else text

    def _names(
        self, literals: Collection[Literal], separator: str = ", ", sort: bool = True
    ) -> str:
        ordered = sorted(literals, key=abs) if sort else list(literals)
        more = [f"… ({len(ordered)} in all)"] if len(ordered) > _MOST_SPELT else []
        return separator.join([*map(self._name, ordered[:_MOST_SPELT]), *more])

    def _clause(self, literals: Collection[Literal]) -> str:
        return self._names(literals, " ∨ ") or "false"

    def say(self, speaker: str, note: str, about: Iterable[Literal] = ()) -> None:
        marked = set(map(abs, about))
        state = {abs(literal): (str(literal > 0).lower(), why) for literal, why in self._trail}
        listed = self._listed
        if len(listed) > _MOST_ROWS:
            listed = [variable for variable in listed if variable in marked][:_MOST_ROWS]
        rows = [
            Row([self._name(v), label(self._terms[v], 60), *state.get(v, ("", ""))], v in marked)
            for v in listed
        ]
        log = [self._skeleton, *(f"From the theory: {c}" for c in self._lemmas[-_MOST_LOGGED:])]
        head = ["name", "stands for", "value", "why"]
        self.frames.append(Frame(speaker, note, head, rows, log, self._looks, {}, self._picture))

    def flush(self) -> None:
        """Add a frame for the literals that were propagated since the last frame."""
        forced, self._forced = self._forced, []
        if forced:
            self.say(
                _SAT, f"The clauses leave no choice: {self._names(forced, sort=False)}.", forced
            )

    def start(
        self, formulas: list[Term], terms: list[Term], atoms: dict[int, Term], lemmas: list[Any]
    ) -> None:
        self._terms = list(terms)
        own = {term.name for term in terms if isinstance(term, Var)}
        self._spare = (name for n in count(1) if (name := f"N{n}") not in own)
        names = [letter for letter in ascii_uppercase if letter not in own]
        if len(atoms) > len(names):
            names = [n for i in range(len(atoms) + len(own)) if (n := f"A{i + 1}") not in own]
        letters: dict[Term, Term] = {
            a: Var(n, BOOL) for a, n in zip(atoms.values(), names, strict=False)
        }
        self._listed = [v for v, term in enumerate(terms) if v in atoms or isinstance(term, Var)]
        self._shapes = map_atoms(terms, letters.__getitem__)
        shapes = map_atoms(formulas[:40], lambda atom: letters.get(atom, atom))
        shown = (f"({shape})" if len(shape.args) > 1 else str(shape) for shape in shapes)
        self._skeleton = "Formula: " + label(
            " ∧ ".join(shown) + (" …" if len(formulas) > 40 else ""), 400
        )
        self._lemmas = [self._clause(lemma) for lemma in lemmas[-_MOST_LOGGED:]]
        early = f" The theory has given me {counted(len(lemmas), 'clause')} in advance."
        self.say(
            _SAT, "I know no theory. To me, each atom is just a name." + (early if lemmas else "")
        )

    def assign(self, literal: Literal, reason: list[Literal] | None, level: int) -> None:
        if reason is None:
            self.flush()
            self._trail.append((literal, f"decision {level}"))
            self.say(_SAT, f"Nothing more is forced, so I guess: {self._name(literal)}.", [literal])
        else:
            why = f"forced by {brief(self._clause(reason), 40)}"
            if len(reason) == 1:
                why = "learned" if self._has_learned else "asserted"
            self._trail.append((literal, why))
            self._forced.append(literal)

    def ask(self, literals: list[Literal]) -> None:
        self.flush()
        self._asked = literals
        if self._calls is not None:
            self._picture = None
        question = (
            f"Can these hold together: {self._names(literals)}?" if literals else "Any objection?"
        )
        self.say(_SAT, f"Every clause is satisfied. {question}", literals)

    def graph(self, graph: Graph, cycle: list[Edge] | None) -> None:
        present, marked = set(graph.edges), set(cycle or ())
        self._looks = {
            edge: "now" if edge in marked else "" if edge in present else "absent"
            for edge in self._graph.edges
        }

    def atom(self, literal: Literal, term: Term) -> None:
        """The theory has made a new atom during the search."""
        self._terms.append(term)
        self._shapes.append(Var(next(self._spare), BOOL))
        self._listed.append(literal)
        if self.frames[-1].note.startswith(_NOT_YET):
            self.frames.pop()
        else:
            self._made = []
        self._made.append(literal)
        own = (f"{self._name(new)} is {label(self._terms[new], 60)}" for new in self._made[:9])
        self.say(_THEORY, f"{_NOT_YET} {', '.join(own)}.", self._made)

    def pivot(self, tableau: Any, pair: tuple[str, str]) -> None:
        from ..structures.tableau import Moment
        from .arithmetic.tableaux import in_words

        self._show(tableau, *in_words(Moment(pair, tableau), tableau))

    def tableau(self, tableau: Any, blamed: list[Any]) -> None:
        if blamed:
            text = f"These bounds leave no room: {', '.join(label(b, 30) for b in blamed[:12])}."
            self._show(tableau, text, [limit.variable for limit in blamed])
        elif self._path:
            self._show(tableau, "The pivots are done.", [])
        self._path = []

    def _show(self, tableau: Any, note: str, marked: list[Any]) -> None:
        from .arithmetic.polygons import is_planar, polygon
        from .arithmetic.tableaux import frame

        self.flush()
        self._path.append(tableau)
        picture = self._picture
        if is_planar(tableau) and not self._sides:
            picture = polygon(tableau, list(self._path))
        self.frames.append(frame(tableau, note, marked, picture, _THEORY))

    def sides(self, formulas: list[list[Term]]) -> None:
        from .exchanges import draw_exchange

        self._sides, self._messages = formulas, []
        self._picture = draw_exchange(formulas, [])

    def message(self, message: Any, why: str) -> None:
        from .exchanges import draw_exchange, in_words

        self.flush()
        self._messages.append(message)
        self._picture = draw_exchange(self._sides, list(self._messages))
        self.say(
            message.sender.capitalize() or _THEORY, f"{label(why, 200)} {in_words(message)}".strip()
        )

    def modules(self, calls: list[Any]) -> None:
        """Keep the manager's list of calls, which covers the whole search."""
        self._calls = calls

    def _is_asked(self, formula: Any) -> bool:
        asked = {(self._terms[abs(literal)], literal > 0) for literal in self._asked}
        return len(formula) == len(asked) and all(
            (c.term(), True) in asked or (c.negated().term(), False) in asked for c in formula
        )

    def _modules_gave_up(self) -> bool:
        """Did they give up on the last question? Also draws the calls about it."""
        if self._calls is None:
            return False
        rest = self._calls[self._calls_told :]
        own = [call for call in rest if call.formula is rest[0].formula]
        if not own or not self._is_asked(own[0].formula):
            return bool(rest) or not is_truncated(self._calls)
        self._calls_told += len(own)
        self._picture = draw_calls(own)
        return own[-1].answer == "unknown" and (own != rest or not is_truncated(self._calls))

    def reply(self, conflicts: list[list[Literal]]) -> None:
        gave_up = self._modules_gave_up()
        if not conflicts:
            self.say(_THEORY, "Yes, they can.", self._asked)
            return
        self.flush()
        self._has_learned = True
        self._refuted = [{-literal for literal in conflict} for conflict in conflicts]
        self._lemmas += map(self._clause, self._refuted)
        start = "No." if self._asked else "Stop."
        text = f"{start} These cannot all hold: {self._names(conflicts[0])}.\n"
        if gave_up:
            text = "I cannot tell: every module gave up. Try others, but do not answer unsat.\n"
        text += f"So add the clause {self._clause(self._refuted[0])}."
        if len(conflicts) > 1:
            text += f" I have {len(conflicts) - 1} more like it."
        self.say(_THEORY, text, conflicts[0])

    def implied(self, literal: Literal, clause: list[Literal]) -> None:
        self.flush()
        self._lemmas.append(self._clause([*clause, literal]))
        causes = self._names([-other for other in clause]) or "nothing at all"
        text = (
            f"From {causes} follows {self._name(literal)}.\nSo add the clause {self._lemmas[-1]}."
        )
        self.say(_THEORY, text, [*clause, literal])

    def conflict(self, clause: list[Literal]) -> None:
        self.flush()
        self._has_learned = True
        if set(clause) not in self._refuted:
            self.say(_SAT, f"Now the clause {self._clause(clause)} is false.", clause)
        self._refuted = []

    def learn(self, clause: list[Literal]) -> None:
        self._learned = clause

    def backtrack(self, level: int, kept: int) -> None:
        self.flush()
        del self._trail[kept:]
        learned, self._learned = self._learned, None
        if learned is not None:
            back = f"all after decision {level}" if level else "all my guesses"
            self.say(
                _SAT, f"From that I learn {self._clause(learned)}, and take back {back}.", learned
            )

    def restart(self) -> None:
        self.flush()
        self.say(_SAT, "I start afresh, and keep what I have learned.")


def _graph_of(recorder: Recorder) -> tuple[Graph, Graph]:
    """All the edges that the theory was ever asked about, and the part that can be drawn."""
    seen = [event.data for event in recorder.events if event.kind == "graph"]
    whole = Graph((), dict.fromkeys(edge for data in seen for edge in data["graph"].edges))
    cycles = [Edge(*edge) for data in seen for edge in data["cycle"] or ()]
    return whole, cut_down(whole, list(dict.fromkeys(cycles))[:10], cycles)


def _ending(solver: Solver) -> str:
    if solver.answer == "unsat":
        return "A clause is false, and no guess is left to take back. The answer is unsat."
    if solver.answer != "sat":
        return f"The answer is unknown: {solver.reason_unknown}."
    with suppress(NotStarted):
        return f"The answer is sat, with the model {label(solver.model(), 300)}."
    return "The answer is sat."


def dialogue(solver: Solver) -> Viewer:
    """A step viewer of the last check of a solver that was made with `record=True`."""
    recorder = getattr(solver, "recorder", None)
    if recorder is None or solver.answer is None:
        raise PlainError(
            "for a dialogue, make a solver with record=True and call its check() first"
        )
    cut = f"{counted(recorder.dropped, 'later event')} are not shown. " if recorder.dropped else ""
    if "begun" in recorder.latest:
        from .mcsat_viewer import mcsat_viewer

        return mcsat_viewer(recorder, cut + _ending(solver))
    whole, part = _graph_of(recorder)
    narrator = _Narrator(part)
    for kind, data in recorder.events:
        # A theory may record events of its own, which this viewer does not know.
        if hasattr(narrator, kind):
            getattr(narrator, kind)(**data)
    narrator.flush()
    narrator.say(_SAT, cut + _ending(solver))
    legend = (
        "The graph is the theory's last check. Faint: not part of it. Thick: its conflict. "
        if part.nodes
        else ""
    )
    return Viewer("SAT solver and theory", narrator.frames, part, legend + omission(whole, part))
