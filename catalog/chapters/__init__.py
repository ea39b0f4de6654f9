"""Reads a chapter of the printed catalog, or some of its tables, into catalog rows."""
