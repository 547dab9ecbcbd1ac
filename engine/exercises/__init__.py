"""Exercises to order: small problems that have one right working, of a stated length."""

from engine.exercises.likeness import another_like
from engine.exercises.order import FEATURES, Order, OrderError
from engine.exercises.search import make_exercises

__all__ = ["FEATURES", "Order", "OrderError", "another_like", "make_exercises"]
