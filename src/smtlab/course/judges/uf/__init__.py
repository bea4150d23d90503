"""The judges of lab 05."""
