"""What the supervisor gives up before any notebook's code runs. Linux only."""

import ctypes
import errno
import os
import resource
import signal
import struct
from collections.abc import Mapping

NOBODY = 65534
MAX_TASKS = 256

PR_SET_PDEATHSIG, PR_SET_DUMPABLE, PR_SET_SECCOMP, PR_SET_CHILD_SUBREAPER = 1, 4, 22, 36
SECCOMP_MODE_FILTER, ALLOW, FAIL = 2, 0x7FFF0000, 0x00050000
LOAD, IF_EQUAL, IF_AT_LEAST, IF_ANY_BIT, RETURN = 0x20, 0x15, 0x35, 0x45, 0x06
NUMBER, ARCHITECTURE, FIRST_ARGUMENT = 0, 4, 16
X32_CALLS, CLONE_NEWUSER, AF_VSOCK = 0x40000000, 0x10000000, 40

# Each pair is for x86-64, then ARM64.
MACHINES = ("x86_64", "aarch64")
AUDIT_ARCHITECTURES = (0xC000003E, 0xC00000B7)
MISSING_CALLS = {
    # These hold memory that no process is charged for.
    "memfd_create": (319, 279),
    "memfd_secret": (447, 447),
    "shmget": (29, 194),
    "msgget": (68, 186),
    "semget": (64, 190),
    # Namespaces do not hide the keys of the account that started us.
    "add_key": (248, 217),
    "request_key": (249, 218),
    "keyctl": (250, 219),
    # A filter cannot see what these are asked to do.
    "clone3": (435, 435),
    "io_uring_setup": (425, 425),
}
# A new user namespace could mount a tmpfs of any size.
NESTING_CALLS = {
    "clone": ((56, 220), IF_ANY_BIT, CLONE_NEWUSER),
    "unshare": ((272, 97), IF_ANY_BIT, CLONE_NEWUSER),
}
REFUSED_CALLS = {
    # Process 1 is the supervisor.
    "prlimit64": ((302, 261), IF_EQUAL, 1),
    # A virtual machine's sockets to its host ignore network namespaces.
    "socket": ((41, 198), IF_EQUAL, AF_VSOCK),
}
# Any process id is at least 0.
CORE_CALLS = {"sched_setaffinity": ((203, 122), IF_AT_LEAST, 0)}

Missing = Mapping[str, tuple[int, int]]
Refused = Mapping[str, tuple[tuple[int, int], int, int]]

libc = ctypes.CDLL(None, use_errno=True)


def checked(result: int, what: str) -> None:
    if result != 0:
        number = ctypes.get_errno()
        raise OSError(number, f"{what}: {os.strerror(number)}")


def prctl(option: int, *arguments: int) -> None:
    padded = [ctypes.c_ulong(value) for value in (*arguments, 0, 0, 0)[:4]]
    checked(libc.prctl(option, *padded), f"prctl({option})")


def system_call_filter(absent: Missing, refused: Refused) -> list[tuple[int, int, int, int]]:
    machine = MACHINES.index(os.uname().machine)
    missing = (RETURN, 0, 0, FAIL | errno.ENOSYS)
    steps = [(LOAD, 0, 0, ARCHITECTURE), (IF_EQUAL, 1, 0, AUDIT_ARCHITECTURES[machine]), missing]
    steps += [(LOAD, 0, 0, NUMBER), (IF_AT_LEAST, 0, 1, X32_CALLS), missing]
    for numbers in absent.values():
        steps += [(IF_EQUAL, 0, 1, numbers[machine]), missing]
    for numbers, comparison, value in refused.values():
        steps += [(IF_EQUAL, 0, 4, numbers[machine]), (LOAD, 0, 0, FIRST_ARGUMENT)]
        steps += [(comparison, 0, 1, value), (RETURN, 0, 0, FAIL | errno.EPERM)]
        steps += [(RETURN, 0, 0, ALLOW)]
    return [*steps, (RETURN, 0, 0, ALLOW)]


def filter_system_calls(absent: Missing, refused: Refused) -> None:
    """Adds to the filters that are already in force."""
    steps = system_call_filter(absent, refused)
    code = ctypes.create_string_buffer(b"".join(struct.pack("HBBI", *step) for step in steps))
    program = ctypes.create_string_buffer(struct.pack("HP", len(steps), ctypes.addressof(code)))
    prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, ctypes.addressof(program))


def limit_tasks() -> None:
    # Before Linux 5.14 the count takes in everything else that the account is running.
    major, minor = os.uname().release.replace("-", ".").split(".")[:2]
    lower_limit(resource.RLIMIT_NPROC, MAX_TASKS if (int(major), int(minor)) >= (5, 14) else 4096)


def lower_limit(kind: int, value: int) -> None:
    hard = resource.getrlimit(kind)[1]
    lowest = value if hard == resource.RLIM_INFINITY else min(value, hard)
    resource.setrlimit(kind, (lowest, lowest))


def adopt_orphans() -> None:
    prctl(PR_SET_CHILD_SUBREAPER, 1)


def keep_to_cores(positions: list[int], sandboxed: bool) -> None:
    allowed = sorted(os.sched_getaffinity(0))
    os.sched_setaffinity(0, {allowed[position % len(allowed)] for position in positions})
    if sandboxed:
        filter_system_calls({}, CORE_CALLS)


def drop_privileges() -> None:
    """What process 1 of every sandbox does first."""
    if os.getuid() == 0:
        os.setgroups([])
        os.setresgid(NOBODY, NOBODY, NOBODY)
        os.setresuid(NOBODY, NOBODY, NOBODY)
    # A change of user clears the signal that bubblewrap asked for.
    prctl(PR_SET_PDEATHSIG, signal.SIGKILL)
    # The kernel runs as the same user, and must not read our memory or reopen our pipes.
    prctl(PR_SET_DUMPABLE, 0)
    filter_system_calls(MISSING_CALLS, REFUSED_CALLS)


def confine() -> None:
    """The rest, which the warm parent leaves to each of its children."""
    limit_tasks()
    filter_system_calls({}, NESTING_CALLS)
