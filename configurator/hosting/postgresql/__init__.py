"""Django's PostgreSQL backend, which here also gives up on a frozen server."""
