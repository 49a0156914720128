"""Gives up the sandbox's privileges, then becomes the warm parent.

This is the base interpreter, since the environment's own runs packages' code as it starts.
"""

import os
import sys

from .confine import drop_privileges
from .namespaces import mount_proc


def main() -> None:
    # For root, bubblewrap covers parts of /proc that the next user cannot write to anyway.
    # Linux then lets no fork mount a /proc of its own.
    if os.getuid() == 0:
        mount_proc()
    drop_privileges()
    os.execv(sys.argv[1], sys.argv[1:])
