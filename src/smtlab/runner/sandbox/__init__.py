"""Confining a worker, by whatever the operating system offers."""
