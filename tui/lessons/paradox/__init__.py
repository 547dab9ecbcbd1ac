"""How the Paradox stage is taught."""
