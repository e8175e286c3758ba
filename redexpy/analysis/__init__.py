"""Explanations, comparison, baselines, lint and properties."""
