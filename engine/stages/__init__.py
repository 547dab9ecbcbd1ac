"""The stages of a walk. Each folder holds one stage's state, its `steps`, and the `run` that yields them."""
