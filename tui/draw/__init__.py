"""Figures in characters, for the screen and the terminal. Nothing here imports Textual or chooses words."""
