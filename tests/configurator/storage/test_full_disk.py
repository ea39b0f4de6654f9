import shutil
import subprocess
import sys

from tests.support.commands import REPOSITORY
from tests.support.requirements import require

# The file system exists only for this command, and ends with it.
PRIVATE_MOUNTS = ["unshare", "--map-root-user", "--mount"]
SCRIPT = """
mount -t tmpfs -o size=56m tmpfs "$GEARWISE_DATA_DIR" &&
cp "$1/gearwise.sqlite3" "$GEARWISE_DATA_DIR" &&
exec "$0" -m tests.configurator.storage.on_a_small_disk
"""


def test_a_full_disk_loses_nothing_and_purge_frees_it(new_server, tmp_path):
    works = shutil.which("unshare") and not subprocess.call([*PRIVATE_MOUNTS, "true"])
    require(works, "unshare with user namespaces")
    installation = new_server(empty=True, DATABASE_URL="")
    installation.manage("purge")
    result = subprocess.run(
        [*PRIVATE_MOUNTS, "sh", "-c", SCRIPT, sys.executable, installation.data_dir],
        env=installation.environment | {"GEARWISE_DATA_DIR": str(tmp_path)},
        cwd=REPOSITORY,
        capture_output=True,
        text=True,
        check=False,
    )
    assert result.returncode == 0, result.stderr[-3000:]
