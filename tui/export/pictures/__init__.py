"""Figures as lines, boxes and labels, which SVG and TikZ both draw."""
