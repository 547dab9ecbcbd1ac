"""What the starts, the methods and a textbook's conventions are called."""

from typing import NamedTuple

from engine import Problem


class Named(NamedTuple):
    name: str
    about: str


START_NAMES = {
    "fcpm": Named("FCPM", "the paper's rule: penalties on c = r + s/t"),
    "vogel": Named("Vogel", "penalties on r alone"),
    "vogel-s": Named("Vogel on s", "penalties on s alone"),
    "vogel-t": Named("Vogel on t", "penalties on t alone"),
    "least-cost": Named("Least cost", "the best open cell, again and again"),
    "russell": Named("Russell", "each cell against the worst of its lines"),
    "northwest": Named("Northwest corner", "from the top left, whatever it costs"),
    "row-minima": Named("Row minima", "row by row, each on its best cell"),
    "column-minima": Named("Column minima", "column by column, each on its best cell"),
}
METHOD_NAMES = {
    "modi": Named("MODI", "u and v price all the empty cells"),
    "stepping-stone": Named("stepping-stone", "each empty cell round its own loop"),
    "hungarian": Named("Hungarian", "for assignments: reduce, cover, shift"),
}
RULE_NAMES = {
    "safe": Named("Safe", "never makes Z worse, and always ends"),
    "paper": Named("Paper", "to the letter; it can worsen Z, and cycle"),
}
# For each field of a Method: its title, and the names of its values.
CONVENTIONS = {
    "ties": (
        "Ties",
        {
            "first": Named("first", "of equal penalties or costs, the earliest"),
            "cheapest": Named("cheapest", "of equal penalties, the best cell's"),
            "largest": Named("largest", "of equal choices, the one that ships most"),
        },
    ),
    "dummy": (
        "A dummy's cells",
        {
            "in-turn": Named("in turn", "filled like any other, at cost 0"),
            "last": Named("last", "filled when the real routes are done"),
        },
    ),
    "signs": (
        "Reduced costs",
        {
            "c-u-v": Named("c − u − v", "the change in Z for each unit"),
            "u+v-c": Named("u + v − c", "the other sign, in MODI"),
        },
    ),
    "zero": (
        "A basic zero",
        {"0": Named("0", "a zero in brackets"), "epsilon": Named("ε", "epsilon, an amount too small to count")},
    ),
}


def start_named(start: str, problem: Problem) -> Named:
    """With plain costs there is one rate, so the starts that differ only in their rate go by the course's name."""
    if problem.objective.has_ratio:
        return START_NAMES[start]
    if problem.sense == "max" and start in ("fcpm", "least-cost"):
        return Named("Highest profit", START_NAMES["least-cost"].about)
    if start in ("fcpm", "vogel", "vogel-s", "vogel-t"):
        return Named("Vogel", "VAM: the line with the largest penalty first")
    return START_NAMES[start]


def start_name(start: str, problem: Problem) -> str:
    return start_named(start, problem).name
