"""A program: `cvc5_main.py [--incremental] FILE`. cvc5's Python package has no command."""

import importlib
import sys


def main(*arguments: str) -> int:
    cvc5 = importlib.import_module("cvc5")
    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("incremental", str("--incremental" in arguments).lower())
    parser = cvc5.InputParser(solver)
    try:
        parser.setFileInput(cvc5.InputLanguage.SMT_LIB_2_6, arguments[-1])
        while not (command := parser.nextCommand()).isNull():
            if command.getCommandName() == "exit":
                break
            reply = command.invoke(solver, parser.getSymbolManager())
            # After unknown it adds the reason, which the real command does not.
            print("unknown\n" if reply.startswith("unknown") else reply, end="", flush=bool(reply))
    except RuntimeError as error:
        message = " ".join(str(error).split()).replace('"', '""')
        print(f'(error "{message}")')
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
