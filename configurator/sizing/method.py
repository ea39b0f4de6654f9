"""The version of the sizing method, which is stored and printed with every result."""

FIRST_METHOD = 1
"""Its results were stored without a version."""
METHOD_VERSION = 2
"""Raise it whenever the same inputs and the same catalog can give another verdict."""
