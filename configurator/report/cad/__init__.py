"""A drive's envelope as files for CAD programs."""
