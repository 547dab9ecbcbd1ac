"""Lessons of the Hungarian method."""
