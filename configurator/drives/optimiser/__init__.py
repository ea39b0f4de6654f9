"""Searches for the motion that lets a smaller drive do, or a given drive go faster."""
