"""The terminal app and the command line. The public Python interface is the `engine` package."""
