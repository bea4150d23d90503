"""The judges of labs 12 to 14."""
