"""Text, numbers and names as a reader wants them. Nothing here draws."""
