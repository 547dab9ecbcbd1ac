"""The Start stage: a first plan."""
