"""Practice: the questions that lessons give, put in turn, marked and scored."""
