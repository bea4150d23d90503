"""The transport that runs a worker as a subprocess. It is the only one that can confine code."""
