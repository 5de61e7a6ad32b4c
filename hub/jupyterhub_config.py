"""JupyterHub for a class on one Linux server. docs/hosting.md explains the steps."""

import os
import stat
import sys
from pathlib import Path

c = get_config()  # noqa: F821

# Nobody can log in until you replace "null". For the server's own accounts, write "pam" and list
# the students below.
c.JupyterHub.authenticator_class = "null"
c.Authenticator.allowed_users = set()

# Only this computer can connect. Put a web server with HTTPS in front of it.
c.JupyterHub.bind_url = "http://127.0.0.1:8000"

data = Path(os.environ.get("NLPBOOK_DATA", "")).resolve()
if not os.environ.get("NLPBOOK_DATA") or not data.is_dir():
    sys.exit("Set NLPBOOK_DATA to the folder of corpora that the class will share.")
if any(path.stat().st_mode & (stat.S_IWGRP | stat.S_IWOTH) for path in [data, *data.rglob("*")]):
    sys.exit(f"Students could change the corpora. Run: chmod -R go-w {data}")

c.Spawner.cmd = [sys.executable, "-m", "nlpbook.cli.student_server"]
c.Spawner.default_url = "/lab/tree/index.ipynb"
c.Spawner.http_timeout = c.Spawner.start_timeout = 180  # a whole class logs in at once
c.Spawner.environment = {
    "NLPBOOK_DATA": str(data),
    "NLPBOOK_OFFLINE": "1",  # or each student might download a copy
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
}
# A kernel keeps its memory until it is shut down, so end those that have been idle for an hour.
c.Spawner.args = ["--MappingKernelManager.cull_idle_timeout=3600"]
