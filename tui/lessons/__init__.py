"""How each step is taught, in a folder for each stage. Nothing here draws."""
