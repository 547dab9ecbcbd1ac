"""The Improve stage: pivots, until no cell can enter."""
