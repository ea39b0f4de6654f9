"""Who is asking: the client's address and scheme, also behind a reverse proxy."""

from contextvars import ContextVar
from ipaddress import IPv4Address, IPv6Address, ip_address, ip_network

from django.conf import settings
from django.http import HttpRequest

current_client: ContextVar[str] = ContextVar("current_client", default="")
"""The identity of the client whose request this thread is serving."""


def client_address(request: HttpRequest) -> str:
    """The nearest hop that is not a trusted proxy. The client may have made up the others."""
    address = _parse(request.META.get("REMOTE_ADDR", ""))
    hops = request.headers.get("X-Forwarded-For", "").split(",")
    while hops and _is_trusted(address) and (hop := _parse(hops.pop())):
        address = hop
    return str(address or "0.0.0.0")


def client_identity(request: HttpRequest) -> str:
    """What limits count by. One IPv6 customer has a whole /64 to pick addresses from."""
    address = client_address(request)
    if ":" not in address:
        return address
    return str(ip_network((address, 64), strict=False).network_address)


def proxy_reports_https(request: HttpRequest) -> bool:
    scheme = request.headers.get("X-Forwarded-Proto", "").split(",")[-1].strip()
    return scheme == "https" and _is_trusted(_parse(request.META.get("REMOTE_ADDR", "")))


def _is_trusted(address: IPv4Address | IPv6Address | None) -> bool:
    proxies = settings.GEARWISE_TRUSTED_PROXIES
    return address is not None and any(address in network for network in proxies)


def _parse(text: str) -> IPv4Address | IPv6Address | None:
    text = text.strip()
    # Some proxies add the port: 192.0.2.1:4711 or [2001:db8::1]:4711.
    if text.startswith("["):
        text = text[1:].partition("]")[0]
    elif text.count(":") == 1:
        text = text.partition(":")[0]
    try:
        address = ip_address(text.partition("%")[0])
    except ValueError:
        return None
    return (address.ipv4_mapped or address) if isinstance(address, IPv6Address) else address
