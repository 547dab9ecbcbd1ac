"""The state behind the Answer page and the check of a plan: their views, and where the reader is in each."""
