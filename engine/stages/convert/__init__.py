"""The Convert stage: from a network to its tableau."""
