"""A diagram as TikZ, in a file that LaTeX can compile by itself or take by `\\input`."""

from __future__ import annotations

from collections.abc import Iterator

from ..picture import BLUE, GREY, INK
from .diagram import NODE_FILL, Diagram
from .latex_text import latex
from .painting import FAINT

# TeX has no length over 226 inches, and a slide is far smaller.
_LONGEST = 100


def _colour(code: str) -> str:
    red, green, blue = bytes.fromhex(code[1:])
    return f"{{rgb,255:red,{red};green,{green};blue,{blue}}}"


def _commands(diagram: Diagram, scale: float) -> Iterator[str]:
    layout, (low, high) = diagram.layout, diagram.layout.bounds().corners()

    def at(point: complex) -> str:
        moved = (point - low) * scale
        return f"({moved.real:.3f},{moved.imag:.3f})"

    def text(point: complex, words: str, colour: str, options: str = "") -> str:
        return (
            f"\\node[scale={scale:.3f},text={_colour(colour)}{options}] at {at(point)} {{{words}}};"
        )

    yield f"\\useasboundingbox {at(low)} rectangle {at(high)};"
    for x, words in layout.ticks:
        level = complex(x, low.imag + 0.3)
        yield f"\\draw[draw={_colour(GREY)},very thin] {at(level)} -- {at(complex(x, high.imag))};"
        yield text(level - 0.13j, latex(words), BLUE)
    for edge in diagram.back_to_front():
        stroke, curve = diagram.strokes[edge], layout.curves[edge]
        width, points = stroke.width * scale, [at(point) for point in curve.controls]
        paint = f"color={_colour(stroke.colour)}" + (f",opacity={FAINT}" if stroke.is_faint else "")
        line = f"{paint},line width={width:.2f}pt"
        if stroke.dashes:
            line += ",dash pattern=on {:.2f}pt off {:.2f}pt".format(
                *(d * width for d in stroke.dashes)
            )
        pieces = zip(points[1::3], points[2::3], points[3::3], strict=True)
        path = points[0] + "".join(f" .. controls {a} and {b} .. {c}" for a, b, c in pieces)
        if stroke.has_head:
            yield f"\\draw[{line}] {path};"
            yield f"\\fill[{paint}] {' -- '.join(map(at, curve.head(stroke.width)))} -- cycle;"
        else:
            yield f"\\draw[{line}] {path} -- {at(curve.tip)};"
    for edge, box in layout.labels.items():
        stroke = diagram.strokes[edge]
        options = ",fill=white,inner sep=1pt" + (r",font=\bfseries" if stroke.is_thick else "")
        options += f",text opacity={2 * FAINT}" if stroke.is_faint else ""
        yield text(box.centre, latex(diagram.labels[edge]), stroke.label_colour, options)
    for node, box in layout.nodes.items():
        fill, value = _colour(diagram.fills.get(node, NODE_FILL)), diagram.values.get(node)
        shape = f"fill={fill},rounded corners={0.13 * scale:.3f}in"
        yield f"\\draw[{shape}] {' rectangle '.join(map(at, box.corners()))};"
        name = latex(diagram.names[node])
        if "{[}U+" in name:  # The box has no room for that at full size.
            name = f"\\resizebox{{{box.width - 0.1:.2f}in}}{{!}}{{{name}}}"
        yield text(box.centre + (0 if value is None else 0.12j), name, INK)
        if value is not None:
            yield text(box.centre - 0.11j, latex(value), BLUE, r",font=\bfseries")


def tikz(diagram: Diagram, caption: str = "") -> str:
    bounds = diagram.layout.bounds()
    scale = min(1, _LONGEST / max(bounds.width, bounds.height))
    paper = f"{bounds.width * scale + 0.3:.2f}in,{bounds.height * scale + 0.3:.2f}in"
    remark = " ".join(f"{caption} {diagram.missing_labels()}".split())
    lines = [
        r"% Compile this, or \input it after \usepackage{tikz}. \resizebox fits it to a slide.",
        f"% {remark.encode('ascii', 'backslashreplace').decode()}",
        r"\expandafter\ifx\csname @nodocument\endcsname\relax",
        r"  \def\smtlabEnd{}%",
        r"\else",
        r"  \documentclass{article}",
        f"  \\usepackage[papersize={{{paper}}},margin=0.1in]{{geometry}}",
        r"  \usepackage{tikz}",
        r"  \pagestyle{empty}",
        r"  \def\smtlabEnd{\end{document}}",
        r"  \begin{document}\noindent",
        r"\fi",
        r"\begin{tikzpicture}[x=1in,y=1in]",
        *_commands(diagram, scale),
        r"\end{tikzpicture}%",
        r"\smtlabEnd",
    ]
    return "\n".join(lines) + "\n"
