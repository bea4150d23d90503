"""The judges of lab 10."""
