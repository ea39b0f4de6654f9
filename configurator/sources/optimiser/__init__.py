"""The optimiser's pages: they offer another machine, and hand it over to the draft."""
