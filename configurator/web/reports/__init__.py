"""Downloads of the report and the result list."""
