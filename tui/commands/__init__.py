"""The commands. Each module has `add_arguments`, and a `run` that returns the exit status."""

DONE, NO_ANSWER, BAD_INPUT = 0, 1, 2
