"""Django settings. What an operator may change comes from the environment: docs/deployment.md."""

from datetime import timedelta
from pathlib import Path
from urllib.parse import urlsplit

from configurator.hosting import environment

# A wheel carries templates/ and static/ inside the package; a checkout has them at its root.
_PACKAGE = Path(__file__).resolve().parent
_INSTALLED = (_PACKAGE / "_bundled").is_dir()
ROOT = _PACKAGE / "_bundled" if _INSTALLED else _PACKAGE.parent
DATA_DIR = environment.data_folder(checkout=None if _INSTALLED else ROOT)
SECRET_KEY = environment.secret_key(DATA_DIR)
DEBUG = environment.choice("GEARWISE_DEBUG", ("0", "1")) == "1"

INSTALLED_APPS = [
    "configurator",
    "configurator.identity",
    "configurator.projects",
    "configurator.projects.replies",
    "configurator.sources",
    "catalog",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django_htmx",
    "axes",
]
MIDDLEWARE = [
    "configurator.hosting.middleware.proxy_middleware",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "configurator.hosting.middleware.TextCompressionMiddleware",
    "configurator.hosting.middleware.policy_middleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "configurator.hosting.languages.language_middleware",
    "configurator.hosting.limits.rate_limit_middleware",
    "configurator.hosting.middleware.error_shape_middleware",
    "configurator.hosting.limits.body_limit_middleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "configurator.web.typed_numbers.reader_middleware",
    "configurator.web.draft_families.DraftFamiliesMiddleware",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "configurator.urls"
WSGI_APPLICATION = "configurator.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ROOT / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "configurator.identity.current.template_context",
            ],
        },
    }
]
DATABASES = {"default": environment.database(DATA_DIR)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
USE_I18N = True
# Only listed languages are served, so other browsers get no page in which Django's part is foreign.
LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("de", "Deutsch")]
TIME_ZONE = "UTC"
# The catalog cannot import the configurator, so it is told by name whom to ask for the impact.
CATALOG_IMPACT = "configurator.projects.impact.changed_verdicts"
CATALOG_LIMITS = "configurator.drives.limit_shifts.limit_shifts"
# What each worker of `serve` does by itself, and how many seconds apart.
PERIODIC_TASKS = {
    "configurator.housekeeping.take_turn": 60,
    "configurator.projects.mails.send_due": 30,
}

# Address and transport. An https base URL switches on everything that needs TLS.
GEARWISE_BASE_URL = environment.origin("GEARWISE_BASE_URL")
_HTTPS = GEARWISE_BASE_URL.startswith("https://")
_HOST = urlsplit(GEARWISE_BASE_URL).hostname
GEARWISE_HOSTS = environment.items("GEARWISE_ALLOWED_HOSTS")
if _HOST:
    GEARWISE_HOSTS.append(f"[{_HOST}]" if ":" in _HOST else _HOST)
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *GEARWISE_HOSTS]
# `serve` speaks plain HTTP, so with https there is a proxy, usually on the same machine.
GEARWISE_TRUSTED_PROXIES = environment.networks(
    "GEARWISE_TRUSTED_PROXIES", "127.0.0.1 ::1" if _HTTPS else ""
)
CSRF_TRUSTED_ORIGINS = [GEARWISE_BASE_URL] if GEARWISE_BASE_URL else []
CSRF_FAILURE_VIEW = "configurator.hosting.errors.csrf_failure"
CSRF_COOKIE_SECURE = SESSION_COOKIE_SECURE = SECURE_SSL_REDIRECT = _HTTPS
SECURE_SSL_HOST = urlsplit(GEARWISE_BASE_URL).netloc or None
SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if _HTTPS else 0
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = _HTTPS
# Over plain HTTP, browsers ignore this header and log an error.
SECURE_CROSS_ORIGIN_OPENER_POLICY = "same-origin" if _HTTPS else None
# Paths hold secrets, so no referrer carries one. "no-referrer" would also blank the Origin
# header of forms, which the CSRF check needs.
SECURE_REFERRER_POLICY = "strict-origin"

# Limits. The configurator posts as one types, and a whole office may share an address.
GEARWISE_RATE_LIMIT = environment.whole_number("GEARWISE_RATE_LIMIT", 1200)
# 10,000 segments at full precision, indented by four, take 3.6 MB.
GEARWISE_BODY_LIMIT_BYTES = 5 * 2**20
GEARWISE_UPLOAD_LIMIT_BYTES = 50 * 2**20
# Drafts and uploads, of all clients together and of one.
GEARWISE_TEMPORARY_BYTES = environment.megabytes("GEARWISE_TEMPORARY_MB", 1000)
GEARWISE_TEMPORARY_CLIENT_BYTES = environment.megabytes("GEARWISE_TEMPORARY_CLIENT_MB", 200)
# Django's one limit for all views gives way to ours, which depends on the view.
DATA_UPLOAD_MAX_MEMORY_SIZE = None
# The cycle editor's 10,000 rows.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 100_000

# Logins.
AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
]
_VALIDATORS = "django.contrib.auth.password_validation"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"{_VALIDATORS}.UserAttributeSimilarityValidator"},
    {"NAME": f"{_VALIDATORS}.MinimumLengthValidator", "OPTIONS": {"min_length": 10}},
    {"NAME": f"{_VALIDATORS}.CommonPasswordValidator"},
    {"NAME": f"{_VALIDATORS}.NumericPasswordValidator"},
]
LOGIN_URL = "projects:login"
LOGIN_REDIRECT_URL = "projects:project_list"
LOGOUT_REDIRECT_URL = "/"
# By the pair: a stranger cannot lock a user out, nor one colleague a whole office.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_CLIENT_IP_CALLABLE = "configurator.hosting.clients.client_identity"
AXES_LOCKOUT_CALLABLE = "configurator.hosting.errors.locked_out"
# `next` may be a private link, and axes stores the parameters of failed logins.
AXES_SENSITIVE_PARAMETERS = ["username", "ip_address", "next"]

# Mail. Without a mail server, messages are printed.
EMAIL_HOST = environment.text("GEARWISE_EMAIL_HOST")
_CONSOLE = "django.core.mail.backends.console.EmailBackend"
EMAIL_BACKEND = "configurator.hosting.mail.Backend" if EMAIL_HOST else _CONSOLE
_MAIL_PORTS = {"starttls": 587, "tls": 465, "none": 25}
_MAIL_SECURITY = environment.choice("GEARWISE_EMAIL_SECURITY", tuple(_MAIL_PORTS))
EMAIL_USE_TLS = _MAIL_SECURITY == "starttls"
EMAIL_USE_SSL = _MAIL_SECURITY == "tls"
EMAIL_PORT = environment.whole_number("GEARWISE_EMAIL_PORT", _MAIL_PORTS[_MAIL_SECURITY])
EMAIL_HOST_USER = environment.text("GEARWISE_EMAIL_USER")
EMAIL_HOST_PASSWORD = environment.text("GEARWISE_EMAIL_PASSWORD")
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = environment.text("GEARWISE_EMAIL_FROM", f"gearwise@{_HOST or 'localhost'}")
# Who is told of new quote requests; empty means every active sales engineer with an address.
GEARWISE_SALES_EMAILS = environment.items("GEARWISE_SALES_EMAILS")

STATIC_URL = "/static/"
STATIC_ROOT = DATA_DIR / "static"
STATICFILES_DIRS = [ROOT / "static"]
STORAGES = {
    "default": {"BACKEND": "django.core.files.storage.FileSystemStorage"},
    "staticfiles": {"BACKEND": "configurator.hosting.assets.Storage"},
}
WHITENOISE_USE_FINDERS = True

# One handler for everything, so that no line bypasses the redaction of private links.
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "redacting": {
            "()": "configurator.hosting.privacy.RedactingFormatter",
            "format": "%(asctime)s %(levelname)s %(name)s: %(message)s",
        }
    },
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "redacting"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        name: {"handlers": [], "level": level, "propagate": True}
        for name, level in [
            ("django", "WARNING"),
            ("django.server", "INFO"),
            ("gunicorn.error", "WARNING"),
        ]
    },
}
