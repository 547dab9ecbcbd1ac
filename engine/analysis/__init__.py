"""Questions about one plan: what its lines and costs are worth, whether it is right, and whether it has equals."""
