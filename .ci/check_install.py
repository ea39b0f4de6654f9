"""Installs Gearwise from a wheel and from git, outside the checkout, and uses it.

Both are made from the last commit, so a file that was never added is missed here too.
"""

import io
import json
import os
import re
import subprocess
import sys
import tempfile
import urllib.request
import zipfile
from contextlib import contextmanager
from pathlib import Path

import pypdf

REPOSITORY = Path(__file__).resolve().parent.parent
PACKAGES = ("catalog/", "configurator/", "tabular/")
BUNDLED = ("static/", "templates/")
APPLICATION = {
    "segments": [
        {"duration_s": 0.2, "speed_start_rpm": 0, "speed_end_rpm": 140, "torque_nm": 70},
        {"duration_s": 1.0, "speed_rpm": 140, "torque_nm": 12},
        {"duration_s": 1.0, "speed_rpm": 0, "torque_nm": 0},
    ],
    "position": "EL1",
    "ambient_c": 25,
    "hours_per_day": 16,
}
CATALOG_VARIANTS = 1507


def output_of(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, **options).stdout


def build_wheel(folder):
    clone = folder / "clone"
    output_of("git", "clone", "--quiet", REPOSITORY, clone)
    output_of(sys.executable, "-m", "build", "--outdir", folder, clone)
    (wheel,) = folder.glob("*.whl")
    tracked = output_of("git", "ls-files", cwd=clone).splitlines()
    expected = {name for name in tracked if name.startswith(PACKAGES)}
    expected |= {f"configurator/_bundled/{name}" for name in tracked if name.startswith(BUNDLED)}
    with zipfile.ZipFile(wheel) as archive:
        packed = {name for name in archive.namelist() if ".dist-info/" not in name}
    assert packed == expected, f"The wheel and the source differ in {packed ^ expected}"
    return wheel


def versions_of(requirements, folder):
    """Return a copy without hashes. With them, pip would want one for the new wheel too."""
    versions = folder / "versions.txt"
    versions.write_text("\n".join(re.findall(r"^\S+==\S+", requirements.read_text(), re.M)))
    return versions


def install(folder, *requirements):
    output_of(sys.executable, "-m", "venv", folder / "venv")
    pip = folder / "venv/bin/pip"
    output_of(pip, "install", "--quiet", "--disable-pip-version-check", *requirements)
    return folder / "venv/bin/gearwise"


@contextmanager
def serving(gearwise, **options):
    command = [gearwise, "serve", "--port=0", "--workers=1"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, **options) as server:
        try:
            ready = re.search(r"(http://\S+)/", server.stdout.readline())
            assert ready, "The server did not start"
            yield ready[1]
        finally:
            server.terminate()


def fetch(url, document=None):
    body = None if document is None else json.dumps(document).encode()
    request = urllib.request.Request(url, body, {"Content-Type": "application/json"})
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with direct.open(request, timeout=60) as response:
        return response.read()


def check_site(url):
    assert json.loads(fetch(f"{url}/healthz"))["status"] == "ok"
    for path in ("/", "/catalog/", "/admin/login/"):
        assets = re.findall(r'(?:href|src)="(/static/[^"]+)"', fetch(url + path).decode())
        assert any(asset.endswith(".css") for asset in assets), f"{path} has no style sheet"
        assert all(fetch(url + asset) for asset in assets)
    assert b"plotly.js" in fetch(f"{url}/static/vendor/plotly-basic.min.js")[:200]
    reply = json.loads(fetch(f"{url}/api/v1/select", {"application": APPLICATION}))
    assert sum(reply["counts"].values()) == CATALOG_VARIANTS
    assert reply["drives"]
    return reply


def check_report(url):
    """From the first example to its best drive's charts and PDF, as a visitor gets there."""
    browser = urllib.request.build_opener(
        urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor()
    )

    def visit(path, form=None):
        with browser.open(url + path, form, timeout=120) as response:
            return response.read()

    token = re.search(rb'name="csrfmiddlewaretoken" value="(\w+)"', visit("/"))[1]
    results = visit("/example/", b"example=pick-and-place&csrfmiddlewaretoken=" + token)
    drive = re.search(r'href="(/s/[^/"]+/drives/[^/"]+/)"', results.decode())[1]
    page = visit(drive).decode()
    assert "data-figure" in page, "The drive page has no chart"
    designation = re.search(r"[A-Z]+\d+[A-Z]+\d{4} EZ\d{3}U", page)[0]
    first_page = pypdf.PdfReader(io.BytesIO(visit(f"{drive}report.pdf"))).pages[0]
    assert designation in " ".join(first_page.extract_text().replace("\u200b", "").split())


def check_installation(folder, *requirements):
    folder.mkdir()
    gearwise = install(folder, *requirements)
    # No setting at all, so the data folder is the default one under this home.
    options = {"cwd": folder, "env": {"HOME": str(folder), "PATH": os.defpath}}
    (folder / "application.json").write_text(json.dumps(APPLICATION))
    sized = json.loads(output_of(gearwise, "size", "application.json", "--json", **options))
    with serving(gearwise, **options) as url:
        assert check_site(url)["drives"][0] == sized["drives"][0]
        check_report(url)
    measured = output_of(gearwise, "benchmark", "segments", "traces", "--quick", **options)
    assert "added queries" in measured
    assert (folder / ".local/share/gearwise/gearwise.sqlite3").exists()
    print(f"{folder.name}: installs, serves, sizes, prints and benchmarks", flush=True)


def main():
    with tempfile.TemporaryDirectory(prefix="gearwise-install-") as name:
        folder = Path(name)
        pinned = ("--constraint", versions_of(REPOSITORY / "requirements.txt", folder))
        check_installation(folder / "wheel", build_wheel(folder), *pinned)
        check_installation(folder / "git", f"git+{REPOSITORY.as_uri()}")


if __name__ == "__main__":
    main()
