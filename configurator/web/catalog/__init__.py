"""The public catalog pages."""
