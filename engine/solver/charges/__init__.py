"""Fixed charges: an integer solver chooses the routes, and the plan on them is rebuilt in exact numbers."""
