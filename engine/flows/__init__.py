"""Cheapest flows on a network, in whole numbers. It knows nothing of problems, so the model may use it too."""
