"""What all figures have in common."""


class Figure:
    """A new kind is one data class here, and a drawer for it in `draw`, `export.html` and `export.latex`."""
