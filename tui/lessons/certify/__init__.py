"""How the Certify stage is taught."""
