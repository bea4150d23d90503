"""One folder for each built-in lab. `docs/writing-a-lab.md` has their format."""
