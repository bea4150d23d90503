"""Helpers for the judges of several labs. A handout has those that its labs import."""
