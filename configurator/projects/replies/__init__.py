"""What follows a request: the replies and offers of sales, and the customer's responses."""
