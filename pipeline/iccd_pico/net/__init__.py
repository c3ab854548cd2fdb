"""HTTP for the commands that reach another machine."""
