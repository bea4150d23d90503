"""Reading the models that solvers print."""
