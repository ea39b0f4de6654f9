"""The checks page of one drive."""
