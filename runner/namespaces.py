"""Moves a fork of the warm parent into a sandbox of its own, inside the parent's."""

import ctypes
import fcntl
import os
import socket
import struct
from itertools import count

from .confine import CLONE_NEWUSER, PR_SET_DUMPABLE, checked, libc, prctl

CLONE_NEWNS, CLONE_NEWIPC, CLONE_NEWPID = 0x00020000, 0x08000000, 0x20000000
CLONE_NEWNET = 0x40000000
MS_NOSUID, MS_NODEV, MS_NOEXEC = 2, 4, 8
PR_CAPBSET_DROP, CAPABILITY_VERSION = 24, 0x20080522
SIOCSIFFLAGS, IFF_UP = 0x8914, 1


def unshare(network: bool) -> None:
    """The next process that this one forks is process 1 of the new namespaces."""
    user, group = os.getuid(), os.getgid()
    flags = CLONE_NEWUSER | CLONE_NEWNS | CLONE_NEWIPC | CLONE_NEWPID
    checked(libc.unshare(flags if network else flags | CLONE_NEWNET), "unshare")
    maps = {"setgroups": "deny", "uid_map": f"{user} {user} 1", "gid_map": f"{group} {group} 1"}
    # Only a dumpable process may write these. No notebook can see this one.
    prctl(PR_SET_DUMPABLE, 1)
    for name, text in maps.items():
        with open(f"/proc/self/{name}", "wb", buffering=0) as file:
            file.write(text.encode())
    prctl(PR_SET_DUMPABLE, 0)
    if not network:
        with socket.socket() as any_socket:
            fcntl.ioctl(any_socket, SIOCSIFFLAGS, struct.pack("16sH22x", b"lo", IFF_UP))


def mount(kind: str, path: str, flags: int, options: str = "") -> None:
    source = kind.encode()
    result = libc.mount(source, path.encode(), source, ctypes.c_ulong(flags), options.encode())
    checked(result, f"mount {path}")


def mount_proc() -> None:
    mount("proc", "/proc", MS_NOSUID | MS_NODEV | MS_NOEXEC)


def cover_shared_folders(disks: dict[str, int]) -> None:
    """Everything else in the parent's sandbox is read-only."""
    mount_proc()
    # `!command` runs on a terminal, which the same user could open from another run.
    mount("devpts", "/dev/pts", MS_NOSUID | MS_NOEXEC, "newinstance,ptmxmode=0666,mode=620")
    for path, size in disks.items():
        mount("tmpfs", path, MS_NOSUID | MS_NODEV, f"mode=1777,size={size}")


def drop_capabilities() -> None:
    """A new user namespace comes with all of them, and they could uncover those folders."""
    zero = ctypes.c_ulong(0)
    for capability in count():
        if libc.prctl(PR_CAPBSET_DROP, ctypes.c_ulong(capability), zero, zero, zero) != 0:
            break
    checked(libc.capset(struct.pack("Ii", CAPABILITY_VERSION, 0), bytes(24)), "capset")
