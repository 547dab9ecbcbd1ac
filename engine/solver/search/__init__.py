"""The search over levels of T, which turns a ratio into a few linear problems."""
