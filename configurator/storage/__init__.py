"""Temporary data, which means drafts and uploads: how it is kept small, and when it goes."""
