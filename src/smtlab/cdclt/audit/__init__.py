"""The debug mode of CDCL(T): tests what each theory claims, and names the one that is wrong."""
