"""How the Start stage is taught."""
