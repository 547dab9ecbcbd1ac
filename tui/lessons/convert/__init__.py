"""Lessons of the Convert stage."""
