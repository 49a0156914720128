"""The processes that a run has started, and the memory that they hold, as /proc shows them."""

import os
import signal
from contextlib import suppress

GONE = (FileNotFoundError, ProcessLookupError)


def read_numbers(path: str) -> dict[bytes, int]:
    try:
        with open(path, "rb") as file:
            rows = [line.split() for line in file]
    except (*GONE, PermissionError):
        return {}
    return {row[0]: int(row[1]) for row in rows if len(row) > 1 and row[1].isdigit()}


def entries(folder: str) -> list[str]:
    try:
        return [name for name in os.listdir(folder) if name.isdigit()]
    except GONE:
        return []


def descendants() -> list[int]:
    pids = [int(name) for name in entries("/proc")]
    if os.getpid() == 1:
        return [pid for pid in pids if pid != 1]
    parents = {pid: read_numbers(f"/proc/{pid}/status").get(b"PPid:") for pid in pids}
    family = [os.getpid()]
    for member in family:
        family += [pid for pid, parent in parents.items() if parent == member]
    return family[1:]


def kilobytes(pid: int, report: str, fields: tuple[bytes, ...]) -> int | None:
    # Any thread will do, but the first shows nothing once it has ended.
    for thread in entries(f"/proc/{pid}/task"):
        numbers = read_numbers(f"/proc/{pid}/task/{thread}/{report}")
        if fields[0] in numbers:
            return sum(numbers.get(field, 0) for field in fields)
    return None


def resident_kb(pid: int) -> int:
    return kilobytes(pid, "status", (b"RssAnon:", b"RssShmem:", b"VmSwap:")) or 0


def proportional_kb(pid: int) -> int:
    share = kilobytes(pid, "smaps_rollup", (b"Pss_Anon:", b"Pss_Shmem:", b"SwapPss:"))
    return resident_kb(pid) if share is None else share


def inode_kb(folder: str) -> int:
    """A tmpfs's size leaves out its inodes, which take about a kilobyte each."""
    usage = os.statvfs(folder)
    return usage.f_files - usage.f_ffree


def exceeds_memory(limit_mb: int, memory_disks: list[str]) -> bool:
    pids = descendants()
    room = limit_mb * 1024 - sum(map(inode_kb, memory_disks))
    resident = [resident_kb(pid) for pid in pids]
    # The quick sum counts a page once for each fork that shares it; the slow one does not.
    # A process that is too large alone gets no discount for what it shares with a warm parent.
    return sum(resident) > room and (
        max(resident, default=0) > room or sum(map(proportional_kb, pids)) > room
    )


def kill_descendants() -> None:
    for pid in descendants():
        with suppress(ProcessLookupError):
            os.kill(pid, signal.SIGKILL)
