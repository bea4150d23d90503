"""Judging exercises and regression files, and wording the feedback."""
