"""Finding the problem on a sheet.

A sheet is cut into blocks of numbers (finding.py), each with the labels round it (block.py). The labels sort a block's
rows and columns into names, amounts and totals, which leaves a matrix and some lines of amounts (panel.py). Matrices
and lines are then given roles, and put together by name (roles.py, matching.py, layers.py).

Three kinds of table have no such labels to go by: a bare tableau (tableau.py), bare lists (lists.py) and a list of
routes (routes.py). Each way of understanding a sheet is offered as Parts (parts.py), still as text, and
choosing.py takes the best supported or asks.
"""

from tui.files.layouts.parts import Amounts, Grid, Parts

__all__ = ["Amounts", "Grid", "Parts"]
