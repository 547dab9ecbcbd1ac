"""The answer in words and figures: the plan, what it is worth, and how another plan compares."""
