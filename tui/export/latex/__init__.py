"""Documents as LaTeX: an article, or Beamer slides."""
