"""The product's settings, cut off from the developer's own data and configuration."""

import atexit
import os
import shutil
import tempfile

for _name in [name for name in os.environ if name.startswith("GEARWISE_")]:
    del os.environ[_name]
os.environ["GEARWISE_DATA_DIR"] = tempfile.mkdtemp(prefix="gearwise-tests-")
os.environ["GEARWISE_RATE_LIMIT"] = "0"
atexit.register(shutil.rmtree, os.environ["GEARWISE_DATA_DIR"], ignore_errors=True)

from configurator.settings import *  # noqa: E402, F403
from configurator.settings import DATA_DIR, DATABASES  # noqa: E402

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
# Each test client builds the middleware anew, and WhiteNoise would list every static file for it.
# This way it looks a file up when it is asked for. Real servers keep the product's setting.
WHITENOISE_AUTOREFRESH = True
# On SQLite a file, not memory, so that threads lock and wait as they do in production.
DATABASES["default"]["TEST"] = {
    "NAME": f"test_gearwise_{os.getpid()}"
    if os.environ.get("DATABASE_URL")
    else str(DATA_DIR / "test.sqlite3")
}
