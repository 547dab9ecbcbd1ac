"""Checks a certificate. It shares only the problem with the rest of the engine."""
