from engine import Problem

AWKWARD = ["A [/] B", "R&D_50%", "<b>x</b>", "a|b", "=1+1", "São Paulo", "東京", "\x1b[31mred"]
SHOWN = [*AWKWARD[:-1], "\\x1b[31mred"]


def awkward_problem():
    r = [[7, 1, 9, 4], [2, 9, 5, 6], [8, 2, 11, 3], [5, 5, 1, 9]]
    names = {"sources": AWKWARD[:4], "destinations": AWKWARD[4:]}
    return Problem(
        [7, 10, 11, 4], [5, 8, 15, 4], r, **names, name="$x$ #1 {a} \\b ^~ `c` [/", description="- *d* </script>"
    )
