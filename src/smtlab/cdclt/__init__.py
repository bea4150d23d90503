"""The CDCL(T) engine and the interface that theories plug into."""
