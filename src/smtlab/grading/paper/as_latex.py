"""Sheets and keys as LaTeX. They need only the packages geometry and TikZ."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence

from ...course.paper import blocks
from ...course.paper.problem import Block
from ...views.diagrams.latex_text import latex
from ...views.picture import Picture
from .sheets import Posed, Sheet

PICTURES = "pictures"
_PREAMBLE = r"""\documentclass[11pt]{article}
\usepackage[a4paper,margin=18mm,top=26mm]{geometry}
\usepackage{tikz}
\pagestyle{myheadings}
\raggedbottom
\setlength{\parindent}{0pt}
\setlength{\parskip}{4pt}
\newsavebox{\drawn}
% A picture is made smaller if it is wider than the text, or too high.
\newcommand{\fitted}[1]{\par\nopagebreak\sbox{\drawn}{#1}%
  \ifdim\wd\drawn>\linewidth\sbox{\drawn}{\resizebox{\linewidth}{!}{\usebox{\drawn}}}\fi
  \ifdim\ht\drawn>85mm\sbox{\drawn}{\resizebox{!}{85mm}{\usebox{\drawn}}}\fi
  \usebox{\drawn}\par}
\newcommand{\answerline}{\par\rule{0pt}{6mm}{\color{gray}\dotfill}\par}
\begin{document}"""


def _text(text: object) -> str:
    """Several spaces in a row stay a wide gap."""
    parts = re.split(r" {3,}", str(text))
    return r"\qquad{}".join(latex(" ".join(part.split())) for part in parts)


class Document:
    """`files` are the pictures that TikZ cannot draw, by their paths beside the document."""

    def __init__(self, title: str, sheets: Sequence[Sheet], is_key: bool) -> None:
        self._title, self._is_key = title, is_key
        self.files: dict[str, bytes] = {}
        lines = [line for sheet in sheets for line in self._sheet(sheet)]
        self.text = "\n".join([_PREAMBLE, *lines, r"\end{document}", ""])

    def _picture(self, picture: Picture) -> str:
        if "tex" in picture.formats:
            whole = picture.render("tex").decode()
            return whole[whole.index(r"\begin{tikzpicture}") : whole.rindex("%\n\\smtlabEnd")]
        name = f"{PICTURES}/{'key' if self._is_key else 'sheet'}-{len(self.files) + 1}.pdf"
        self.files[name] = picture.render("pdf")
        return rf"\includegraphics{{{name}}}"

    def _block(self, block: Block) -> str:
        if isinstance(block, str):
            return _text(block) + r"\par"
        if isinstance(block, Picture):
            return rf"\fitted{{{self._picture(block)}}}"
        if (rows := blocks.rows_of(block)) is None:
            lines = (rf"\hangindent=4em\hspace*{{2em}}{_text(line)}\par" for line in block)
            return "\n".join([r"\smallskip{\parskip=0pt\raggedright", *lines, "}"])
        body = "".join("{}" + " & ".join(map(_text, row)) + "\\\\\\hline\n" for row in rows)
        columns = "|l" * max(map(len, rows)) + "|"
        table = rf"\begin{{tabular}}[b]{{{columns}}}\hline{body}\end{{tabular}}"
        return rf"\fitted{{\hspace*{{2em}}{table}}}"

    def _blocks(self, parts: Iterable[Block]) -> str:
        return "\n".join(map(self._block, parts))

    def _problem(self, number: int, posed: Posed) -> Iterator[str]:
        problem = posed.problem
        yield r"\bigskip\begin{minipage}{\linewidth}\setlength{\parskip}{4pt}"
        yield rf"\textbf{{\large {number}. {_text(problem.title)}}}\par"
        yield self._blocks(posed.statement)
        if not self._is_key:
            yield rf"\emph{{{_text(problem.form)}}}" + r"\answerline" * problem.answer_lines
        yield r"\end{minipage}\par"
        if self._is_key:
            yield r"\begin{enumerate}"
            yield from (rf"\item{{}} {self._blocks(step)}" for step in posed.key.steps)
            yield r"\end{enumerate}"
            yield r"\begin{minipage}{\linewidth}\textbf{One right answer:}\par"
            yield self._block(posed.key.answer.splitlines())
            yield r"\end{minipage}\par"

    def _sheet(self, sheet: Sheet) -> Iterator[str]:
        title = self._title + (": key, for staff only" if self._is_key else "")
        owner = _text(sheet.owner.label[:80])
        heading = rf"\upshape {_text(title)}\hfill\textbf{{{owner}}}\quad"
        yield rf"\clearpage\setcounter{{page}}{{1}}\markright{{{heading}}}"
        if not self._is_key and not sheet.owner.is_student:
            yield r"Name: {\color{gray}\dotfill}\par"
        for number, posed in enumerate(sheet.problems, start=1):
            yield from self._problem(number, posed)
