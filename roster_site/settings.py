"""Settings that work as they are. docs/running.md lists the environment variables."""

from datetime import timedelta
from importlib.resources import files
from pathlib import Path

import environ
from django.core.exceptions import ImproperlyConfigured

from roster_site import environment
from roster_site.secret_key import kept_secret_key
from solvers.engine.data_folder import data_folder

env = environ.Env()

DATA_FOLDER = data_folder()
try:
    DATA_FOLDER.mkdir(mode=0o700, parents=True, exist_ok=True)
    SECRET_KEY = environment.secret_key() or kept_secret_key(DATA_FOLDER)
except OSError as error:
    raise ImproperlyConfigured(
        f"The data folder {DATA_FOLDER} cannot be used ({error.strerror}). "
        "Set SHIFTLOOM_DATA to a folder that you can write to."
    ) from error

# A wheel carries templates/ and static/ inside this package; a checkout has them beside it.
_PACKAGE = Path(__file__).resolve().parent
_ASSETS = _PACKAGE if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent

DEBUG = False
ALLOWED_HOSTS = ["127.0.0.1", "localhost", "[::1]"]

# Set when other machines can reach the site: its address, without a slash at the end.
SITE_URL = environment.site_url()
TRUSTED_PROXY = env.str("SHIFTLOOM_PROXY", default="") or "127.0.0.1"
if SITE_URL:
    ALLOWED_HOSTS.append(environment.host_of(SITE_URL))
    CSRF_TRUSTED_ORIGINS = [SITE_URL]
if SITE_URL.startswith("https:"):
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SECURE_SSL_REDIRECT = True
    SECURE_SSL_HOST = SITE_URL.removeprefix("https://")
    SECURE_REDIRECT_EXEMPT = [r"^health/$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 60 * 60
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
DATA_UPLOAD_MAX_MEMORY_SIZE = 64 * 2**20  # of a request, apart from its files
DATA_UPLOAD_MAX_NUMBER_FIELDS = 25_000  # some forms have fields for each person
MAX_REQUEST_BYTES = 128 * 2**20

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.contrib.humanize",
    "axes",
    "django_htmx",
    "ninja",
    "roster_site",
    "planning",
    "solvers",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "roster_site.content_policy.content_security_policy",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "roster_site.middleware.SignInRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "planning.middleware.UnitWriterMiddleware",
    "axes.middleware.AxesMiddleware",
]

ROOT_URLCONF = "roster_site.urls"
WSGI_APPLICATION = "roster_site.wsgi.application"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [_ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "solvers.context_processors.kernels",
            ],
        },
    },
]

DATABASES = {"default": environment.database(DATA_FOLDER)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

LOGIN_URL = "login"
LOGIN_REDIRECT_URL = "home"
LOGOUT_REDIRECT_URL = "login"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator"},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]
AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
]
AXES_FAILURE_LIMIT = "roster_site.sign_in.failure_limit"
AXES_COOLOFF_TIME = timedelta(minutes=5)
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_DISABLE_ACCESS_LOG = True
AXES_LOCKOUT_TEMPLATE = "registration/locked_out.html"
# Cookies are shared between all ports of a host, so the usual names would clash with other sites.
SESSION_COOKIE_NAME = "shiftloom_session"
CSRF_COOKIE_NAME = "shiftloom_csrf"
CSRF_FAILURE_VIEW = "roster_site.errors.stale_form"

LANGUAGE_CODE = "en-gb"
USE_I18N = False
TIME_ZONE = "UTC"
USE_TZ = True

STATIC_URL = "/static/"
STATICFILES_DIRS = [_ASSETS / "static", ("plotly", str(files("plotly") / "package_data"))]
WHITENOISE_USE_FINDERS = True  # so that there is no collect step

CELERY_BROKER_URL = env.str("CELERY_BROKER_URL", default="") or "filesystem://localhost"
BROKER_IS_LOCAL = CELERY_BROKER_URL.startswith("filesystem:")
if BROKER_IS_LOCAL:
    CELERY_BROKER_TRANSPORT = "roster_site.file_queue:Transport"
    CELERY_BROKER_TRANSPORT_OPTIONS = {
        "data_folder_in": str(DATA_FOLDER / "queue" / "messages"),
        "control_folder": str(DATA_FOLDER / "queue" / "control"),
        "polling_interval": 0.05,
    }
else:  # A request does not wait for a broker that is down: its message is sent again later.
    CELERY_BROKER_TRANSPORT_OPTIONS = {
        "max_retries": 0,
        "socket_connect_timeout": 2,
        "socket_timeout": 5,
    }
CELERY_BROKER_CONNECTION_MAX_RETRIES = None  # a worker waits for ever
CELERY_WORKER_PREFETCH_MULTIPLIER = 0  # no limit: `solvers.dispatch` decides who does what
CELERY_TASK_IGNORE_RESULT = True
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_WORKER_HIJACK_ROOT_LOGGER = False
CELERY_WORKER_REDIRECT_STDOUTS = False
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True

MAX_RUNS = int(environment.number("SHIFTLOOM_MAX_RUNS", 16, 1, 1000))
KEEP_RUNS_DAYS = environment.number("SHIFTLOOM_KEEP_RUNS_DAYS", 30, 1, 36500)
SILENCE_SECONDS = environment.number("SHIFTLOOM_SILENCE_SECONDS", 20, 1, 600)

_mail = environment.mail()
MAIL_IS_SET_UP = bool(_mail)
EMAIL_BACKEND = "django.core.mail.backends.dummy.EmailBackend"
EMAIL_TIMEOUT = 10
vars().update(_mail)

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "axes": {"level": "ERROR"},
        "django": {"handlers": [], "level": "WARNING"},
        "django.request": {"level": "ERROR"},
        "waitress.queue": {"level": "ERROR"},
    },
}
