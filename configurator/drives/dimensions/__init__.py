"""A drive's dimensions, from the catalog's tables."""
