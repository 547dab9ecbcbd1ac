"""The last stage of a walk for people: the answer to the problem as it was stated."""
