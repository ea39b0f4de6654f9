"""The steps in which an application is entered."""
