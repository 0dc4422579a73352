"""The settings of the Superset in which `make test-superset` tries the dashboard."""

from superset.utils.log import StdOutEventLogger

# By default each request is logged in Superset's SQLite file, where they lock each other out.
EVENT_LOGGER = StdOutEventLogger()

# The page may load nothing from another host. That also stops Superset's telemetry pixel.
TALISMAN_CONFIG = {
    "content_security_policy": {
        "default-src": ["'self'"],
        "img-src": ["'self'", "blob:", "data:"],
        "worker-src": ["'self'", "blob:"],
        "style-src": ["'self'", "'unsafe-inline'"],
        "script-src": ["'self'", "'strict-dynamic'"],
    },
    "content_security_policy_nonce_in": ["script-src"],
    "force_https": False,
    "session_cookie_secure": False,
}
