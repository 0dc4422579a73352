"""Runs a Superset of its own on loopback, with one user and its state in one folder."""

import os
import secrets
import socket
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

USER = "trialhouse"


@contextmanager
def running(environment: Path, home: Path) -> Iterator[tuple[str, str]]:
    """Gives its address and the user's password. `environment` is where Superset is installed."""
    home.mkdir(parents=True, exist_ok=True)
    secret, superset = home / "secret", environment / "bin" / "superset"
    is_new = not secret.exists()
    password = secrets.token_hex() if is_new else secret.read_text()
    variables = os.environ | {
        "SUPERSET_HOME": str(home),
        "SUPERSET_CONFIG_PATH": str(Path(__file__).with_name("superset_config.py")),
        "SUPERSET_SECRET_KEY": password,
    }
    with (home / "log.txt").open("w") as log:
        shared = {"env": variables, "stdout": log, "stderr": log}
        if is_new:
            user = ["--username", USER, "--password", password, "--email", f"{USER}@localhost"]
            user += ["--firstname", "Trialhouse", "--lastname", "Test"]
            for step in (["db", "upgrade"], ["fab", "create-admin", *user], ["init"]):
                subprocess.run([superset, *step], check=True, **shared)
            secret.write_text(password)
        # Superset takes over a socket that is already listening, so no other program can answer.
        with socket.create_server(("127.0.0.1", 0)) as listener:
            command = [environment / "bin" / "gunicorn", "--bind", f"fd://{listener.fileno()}"]
            command += ["--threads", "4", "--timeout", "600", "superset.app:create_app()"]
            server = subprocess.Popen(command, pass_fds=[listener.fileno()], **shared)
            port = listener.getsockname()[1]
        try:
            yield f"http://127.0.0.1:{port}", password
        finally:
            server.terminate()
            server.wait()
