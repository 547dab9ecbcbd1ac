"""How a talk opens: the model, and a key to one cell. Only a problem with a ratio needs them."""
