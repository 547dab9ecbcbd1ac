"""From a key press to an action: the user's own keys, and keeping keys in their order."""
