"""The autograder for Gradescope, and the zip that installs it."""
