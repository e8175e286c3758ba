"""Immutable terms, binders, substitution, heaps and configurations."""
