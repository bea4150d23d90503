"""Z3 and cvc5 as readers of whole scripts."""

import re

import cvc5
import z3

from smtlab import export


def z3_says(text):
    """Its responses. A check that is too hard is `unknown`."""
    context = z3.Context()
    limited = re.sub(r"\(set-info :status \w+\)|\(exit\)", "", text)
    try:
        return z3.Z3_eval_smtlib2_string(context.ref(), f"(set-option :rlimit 300000){limited}")
    except z3.Z3Exception as error:
        return error.value.decode()


def answers(output):
    return [line for line in output.splitlines() if line in ("sat", "unsat", "unknown")]


def cvc5_says(text, solving=False):
    """Raises if it cannot read the script under the logic that it declares."""
    solver = cvc5.Solver(cvc5.TermManager())
    for option, value in {"incremental": "true", "rlimit-per": "20000"}.items():
        solver.setOption(option, value)
    parser, replies = cvc5.InputParser(solver), []
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, text, "script")
    while not (command := parser.nextCommand()).isNull():
        if solving or not command.getCommandName().startswith(("check-", "get-")):
            replies.append(command.invoke(solver, parser.getSymbolManager()))
    return "".join(replies)


def exported(text, language="smtlib"):
    """The export, which both solvers read, with Z3's answers, and which is its own export."""
    written = export(text, language)
    assert export(written) == written
    assert "(error" not in cvc5_says(written)
    after = z3_says(written)
    assert "(error" not in after, written
    assert written.endswith("(exit)\n")
    return written, answers(after)
