"""The judges of labs 01 to 04."""
