"""Finding the models in all that a solver printed.

Around them stand answers, `success`, errors, warnings, statistics, the replies to other queries,
and whatever the script echoes. Z3 echoes without quotes, so that can be any text at all.
"""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ...base.errors import PlainError
from ...terms.statements import Command
from .. import sexpr
from ..scripts import CHECKS, Script
from ..sexpr import Group, SExpr, Word
from ..source import ScriptError

ANSWERS = ("sat", "unsat", "unknown")
_DEFINING = (
    *("define-fun", "refine-fun", "define-fun-rec", "define-const", "define-funs-rec"),
    *("declare-fun", "declare-const", "declare-sort", "function"),
)
# The last two also open formulas, such as `get-assertions` prints.
ENTRIES = (*_DEFINING, "forall", "=")
_REPLIES = ("error", "objectives")

_SPACE = re.compile(r"[\s\ufeff\x1a]*")
_WORDS = "sat|unsat|unknown|success|unsupported"
# A line such as "unknown option" is prose. An answer has only more responses after it.
_RESPONSE = re.compile(rf"({_WORDS})(?=[ \t\x1a]*(?:$|[(;]|(?:{_WORDS})\b))", re.MULTILINE)
# Z3 escapes a quote with a backslash, and the standard doubles it.
_ERROR = re.compile(r'\(error\s+"(?:[^"\\]|\\.|"")*+"\s*\)', re.DOTALL)
_BRACKETS = re.compile(r'([()])|"[^"]*"|\|[^|]*\||;[^\n]*')
_LINE = re.compile(r"[^\n]*")
# A comment, a warning, or a value that `eval` printed. A definition is never part of a warning.
_PROSE = re.compile(r";[^\n]*|[^\n]+?(?=(?:\([ \t]*)?\((?:define-|declare-|model\b|= )|$)", re.M)


class Output(NamedTuple):
    """One model. A `wrapper` may hold its entries. `answer` is the last one printed before it.

    `answers_before` counts the answers up to that one.
    """

    answer: Word | None
    answers_before: int
    wrapper: Group | None
    entries: list[SExpr]


class Transcript(NamedTuple):
    """What a solver printed. `models` is never empty: with none printed, it has an empty model."""

    models: list[Output]
    answer_count: int
    # The first thing that the solver printed in place of a model, if it printed none.
    complaint: ScriptError | None


class _Echo(NamedTuple):
    """An `echo` command's text, and after how many answers the script prints it."""

    literal: str
    answers_before: int
    follows_model: bool

    def end(self, text: str, position: int) -> int | None:
        """Where the text ends if it is printed at this position, with or without its quotes."""
        for printed in (self.literal, self.literal[1:-1].replace('""', '"').strip()):
            end = position + len(printed)
            if printed and text.startswith(printed, position) and not _rest_of_line(text, end):
                return end
        return None


def _rest_of_line(text: str, position: int) -> str:
    return text[position : _end_of(_LINE, text, position)].strip()


def _end_of(pattern: re.Pattern[str], text: str, position: int) -> int:
    found = pattern.match(text, position)
    return found.end() if found else position


def _echoes(script: Script) -> Iterator[_Echo]:
    checks, has_asked = 0, False
    for statement in script.statements:
        match statement:
            case Command(name) if name in CHECKS:
                checks, has_asked = checks + 1, False
            case Command("get-model"):
                has_asked = True
            case Command("echo", words=[literal]) if literal[1:-1].strip():
                yield _Echo(literal, checks, has_asked)


def _end_of_group(text: str, position: int) -> int:
    depth = 0
    for token in _BRACKETS.finditer(text, position):
        if token[1]:
            depth += 1 if token[1] == "(" else -1
            if depth <= 0:
                return token.end()
    return len(text)


def responses(text: str, start: int, script: Script) -> Iterator[SExpr | ScriptError]:
    """The answers and bracketed replies in the output of `script`, from `start` on."""
    echoes, answers, has_replied = deque(_echoes(script)), 0, False
    # What is passed over turns into spaces, so that every offset stays what it was.
    pieces, position = [" " * start], start
    while position < len(text):
        begin = _end_of(_SPACE, text, position)
        while echoes and echoes[0].answers_before < answers:
            echoes.popleft()
        is_due = echoes and echoes[0].answers_before == answers
        is_due = is_due and (has_replied or not echoes[0].follows_model)
        kept = ""
        if is_due and (end := echoes[0].end(text, begin)) is not None:
            echoes.popleft()
        elif word := _RESPONSE.match(text, begin):
            end = word.end()
            if word[0] in ANSWERS:
                kept, answers, has_replied = word[0], answers + 1, False
        elif error := _ERROR.match(text, begin):
            end, kept, has_replied = error.end(), "(error)", True
        elif text.startswith(("(", ")"), begin):
            end, has_replied = _end_of_group(text, begin), True
            kept = text[begin:end]
        else:
            end = _end_of(_PROSE, text, begin)
        pieces += [" " * (begin - position), kept.ljust(end - begin)]
        position = end
    return sexpr.read(["".join(pieces)])


def _holds_definitions(reply: Group) -> bool:
    return reply.head == "model" or any(
        isinstance(item, Group) and item.head in _DEFINING for item in reply
    )


def _holds_values(reply: Group) -> bool:
    """Is it a reply to `get-value`, a list of pairs?"""
    return bool(reply) and all(isinstance(item, Group) and len(item) == 2 for item in reply)


def _model_among(replies: list[Group]) -> tuple[Group | None, list[SExpr]] | None:
    """The wrapper and the entries of the model among the replies that follow one answer."""
    for reply in replies:
        if reply.head in ("", "model") and _holds_definitions(reply):
            entries = reply[1:] if reply.head else list(reply)
            outside = [other for other in replies if other.head in _DEFINING]
            return (None if outside else reply), [*entries, *outside]
    if not any(reply.head in ENTRIES for reply in replies):
        return None
    # Among bare definitions, whatever is no known reply may be meant as one.
    named = (reply for reply in replies if reply.head and not reply.head.startswith(":"))
    return None, [reply for reply in named if reply.head not in _REPLIES]


def _complaint(answer: Word | None, replies: list[Group]) -> ScriptError:
    """Why these replies hold no model."""
    if answer is not None and answer.text != "sat":
        return ScriptError(f"the answer is {answer.text}, so there is no model", answer.offset)
    hint = "Put (get-model) after the check, or run z3 with -model."
    for reply in reversed(replies):
        if reply.head == "error":
            return ScriptError("the solver printed an error in place of a model", reply.offset)
        if _holds_values(reply):
            return ScriptError("these are the values of terms, and no model", reply.offset, hint)
    if answer is not None:
        return ScriptError("no model follows this answer", answer.offset, hint)
    return ScriptError("expected a model, as in ((define-fun x () Int 3))", replies[0].offset)


def transcript(items: Iterable[SExpr | ScriptError]) -> Transcript:
    """The models among a solver's responses. It is an error if there cannot be one."""
    # Each answer with the replies after it. The first has those that precede every answer.
    rounds: list[tuple[Word | None, list[Group]]] = [(None, [])]
    for item in items:
        if isinstance(item, ScriptError):
            raise item
        if isinstance(item, Group):
            rounds[-1][1].append(item)
        elif item.text in ANSWERS:
            rounds.append((item, []))
    count = len(rounds) - 1
    found = [
        Output(answer, index, *model)
        for index, (answer, replies) in enumerate(rounds)
        if (model := _model_among(replies))
    ]
    # What comes after `unknown` is only a candidate, so it counts only for want of a model.
    if claimed := [own for own in found if own.answer is None or own.answer.text == "sat"] or found:
        return Transcript(claimed, count, None)
    satisfied = [i for i, (answer, _) in enumerate(rounds) if answer and answer.text == "sat"]
    for index in satisfied if count else [0]:
        answer, replies = rounds[index]
        for reply in replies:
            if not reply.head and not _holds_values(reply):  # It is empty, or in no known form.
                return Transcript([Output(answer, index, reply, list(reply))], count, None)
    if not count and not rounds[0][1]:
        raise PlainError("it is empty")
    if count not in satisfied:
        raise _complaint(*rounds[-1])
    # Yices prints nothing for a model that has nothing to define.
    return Transcript([Output(rounds[-1][0], count, None, [])], count, _complaint(*rounds[-1]))
