"""The problem, and the exact things that every other part works with: numbers, plans, tableaux and bases."""
