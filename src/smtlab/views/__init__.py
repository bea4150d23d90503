"""Pictures and step viewers. Nothing here computes what an exercise asks for."""
