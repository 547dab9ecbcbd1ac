"""From a step to words and a view, and from that view to characters. Nothing here imports Textual."""
