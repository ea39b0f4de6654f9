"""The configurator's pages, and the drafts that they edit."""
