"""What an order states beside the designation."""
