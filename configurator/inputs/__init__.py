"""What the user gives: the application, the choice of drive and the order options."""
