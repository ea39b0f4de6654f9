"""The result list, the comparison and the look-up of a designation."""
