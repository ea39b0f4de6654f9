import ipaddress
import os
import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.auth.models import User
from django.core.management.base import BaseCommand, CommandError

from configurator.hosting import counters, disk, server
from configurator.hosting.assets import prepare_static_files
from configurator.hosting.startup import prepare


class Command(BaseCommand):
    help = "Sets up the database and static files if needed, and serves Gearwise."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--port", type=int, default=8000, help="0 picks a free port")
        parser.add_argument("--host", default="127.0.0.1", help="0.0.0.0 serves the network")
        parser.add_argument(
            "--workers",
            type=int,
            default=min(os.cpu_count() or 1, 4),
            help="processes; by default one for each core, up to 4",
        )

    def handle(self, *args: Any, host: str, port: int, workers: int, **options: Any) -> None:
        if workers < 1:
            raise CommandError("--workers must be 1 or more.", returncode=2)
        if not 0 <= port <= 65_535:
            raise CommandError("--port must be between 0 and 65535.", returncode=2)
        disk.release_reserve_if_full()
        prepare()
        prepare_static_files()
        try:
            listener = server.listen(host.strip("[]"), port)
        except OSError as error:
            raise CommandError(
                f"Cannot listen on {host} port {port}: {error.strerror}. "
                "Choose another address with --host or --port."
            ) from None
        address, port = listener.getsockname()[:2]
        _admit_host_names(address)
        counters.reset()
        greeting = _greeting(address, port)

        def announce() -> None:
            self.stdout.write(greeting)
            self.stdout.flush()

        server.run(listener, workers, announce)


def _admit_host_names(address: str) -> None:
    if ipaddress.ip_address(address).is_loopback:
        settings.ALLOWED_HOSTS = [*settings.ALLOWED_HOSTS, address]
    elif not settings.GEARWISE_HOSTS:
        if settings.EMAIL_HOST:
            raise CommandError(
                "Set GEARWISE_BASE_URL to the address that users type. Without it, any visitor "
                "could choose the host that the links in mails point to."
            )
        # Colleagues reach a trial by whatever name or address their network gives the machine.
        settings.ALLOWED_HOSTS = ["*"]


def _greeting(address: str, port: int) -> str:
    host = f"[{address}]" if ":" in address else address
    if ipaddress.ip_address(address).is_unspecified:
        host = "localhost"
    lines = [
        f"Gearwise is running at http://{host}:{port}/ (stop it with Ctrl+C)",
        f"Data folder: {settings.DATA_DIR}",
    ]
    if not User.objects.filter(is_superuser=True, is_active=True).exists():
        from_checkout = Path(sys.argv[0]).name == "manage.py"
        program = f"{os.path.relpath(sys.executable)} manage.py" if from_checkout else "gearwise"
        lines.append(f"There is no admin yet. Create one with: {program} createsuperuser")
    return "\n".join(lines)
