"""From YAML to a grammar, with its patterns, parser and printer."""
