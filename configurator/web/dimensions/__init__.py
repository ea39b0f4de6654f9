"""The dimensions page of one drive."""
