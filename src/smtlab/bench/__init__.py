"""Benchmark runs: problems, solvers as processes, and the tables and plots of their times."""
