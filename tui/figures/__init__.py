"""What a step looks like, as data and apart from any medium. The screen and every export draw from these."""
