"""How the Improve stage is taught."""
