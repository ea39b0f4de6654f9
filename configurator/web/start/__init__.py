"""The start page, and the way in from a torque and a speed."""
