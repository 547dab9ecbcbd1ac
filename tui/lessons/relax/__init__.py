"""Lessons of Balinski's relaxation."""
