"""Lessons of the Charges stage."""
