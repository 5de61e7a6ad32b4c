"""A kernel of its own for a student's notebook, with a deadline."""

import os
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from queue import Empty
from typing import Any

from jupyter_client.manager import KernelManager

MAX_MEMORY = 6 * 2**30  # bytes, where the system can enforce it
_LIMIT_MEMORY = f"import resource as _; _.setrlimit(_.RLIMIT_DATA, ({MAX_MEMORY}, {MAX_MEMORY}))"


class Stopped(Exception):
    """The kernel ran out of time, or died."""


class Kernel:
    """Nobody listens to its outputs, so that endless printing fills nothing here."""

    def __init__(self, manager: KernelManager) -> None:
        self.manager, self.client, self.deadline = manager, manager.client(), time.monotonic() + 60

    def run(self, code: str, **expressions: str) -> dict[str, Any]:
        """Run code, and give the kernel's reply, which has the values of the `expressions`."""
        request = self.client.execute(
            code, user_expressions=expressions, allow_stdin=False, stop_on_error=False
        )
        while time.monotonic() < self.deadline:
            with suppress(Empty):
                reply = self.client.get_shell_msg(timeout=0.2)
                if reply["parent_header"].get("msg_id") == request:
                    return reply["content"]
            if not self.manager.is_alive():
                raise Stopped("the kernel died")
        raise Stopped("out of time")


@contextmanager
def private_kernel(seconds: float) -> Iterator[Kernel]:
    """Start a kernel in an empty folder. It has `seconds` from when it is ready."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as private:
        manager = KernelManager(kernel_name="python3")
        if os.name == "posix":  # talk to it through a folder that only we can open
            manager.transport, manager.ip = "ipc", f"{private}/kernel"
        work = tempfile.mkdtemp(dir=private)
        manager.start_kernel(cwd=work, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        kernel = Kernel(manager)
        try:
            kernel.run(_LIMIT_MEMORY)
            kernel.deadline = time.monotonic() + seconds
            yield kernel
        finally:
            kernel.client.shell_channel.close()
            manager.shutdown_kernel(now=True)
