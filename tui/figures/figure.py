"""What all figures have in common."""

from typing import Self


class Figure:
    """A new kind is one data class here, and a drawer for it in `draw`, `export.html` and `export.latex`."""

    def compacted(self) -> Self:
        """The same in less room, for a figure that has something to leave out."""
        return self
