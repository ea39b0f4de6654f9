"""The order page of one drive."""
