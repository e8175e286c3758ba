"""Text, Graphviz and LaTeX."""
