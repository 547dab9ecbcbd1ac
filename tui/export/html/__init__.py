"""Documents as one HTML file, with their style and script inside."""
