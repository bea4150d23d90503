"""Exercises, judges, hints and workspaces."""
