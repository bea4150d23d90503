"""Testing a solver: generating scripts, examining its answers, and shrinking what goes wrong."""
