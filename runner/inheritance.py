"""What the warm parent may hand down. A child gets copies, and shares nothing that can change."""

import os
import random
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from .processes import descendants
from .supervisor import place_file


def open_descriptors() -> list[int]:
    numbers = [int(name) for name in os.listdir("/proc/self/fd")]
    # One of them was the listing's own.
    return [number for number in numbers if number > 2 and is_open(number)]


def is_open(descriptor: int) -> bool:
    with suppress(OSError):
        os.fstat(descriptor)
        return True
    return False


def is_fixed_file(descriptor: int) -> bool:
    is_file = stat.S_ISREG(os.fstat(descriptor).st_mode)
    return is_file and bool(os.fstatvfs(descriptor).f_flag & os.ST_RDONLY)


def has_shared_memory() -> bool:
    """A shared mapping counts if it is writable, or could be made so."""
    with open("/proc/self/maps", "rb") as maps:
        if not any(line.split(None, 2)[1].endswith(b"s") for line in maps):
            return False
    with open("/proc/self/smaps", "rb") as maps:
        return any(line.startswith(b"VmFlags:") and b" sh" in line for line in maps)


def unforkable(own_descriptors: list[int]) -> str | None:
    """Why this process cannot be forked as it is now, if it cannot."""
    if len(os.listdir("/proc/self/task")) > 1:
        return "starts a thread"
    if descendants():
        return "starts a process"
    for descriptor in open_descriptors():
        if descriptor not in own_descriptors and not is_fixed_file(descriptor):
            return f"keeps {os.readlink(f'/proc/self/fd/{descriptor}')} open"
    return "maps shared memory" if has_shared_memory() else None


def reopen_files() -> None:
    """Forks share a position in each open file, such as a font, until they open it anew."""
    for descriptor in open_descriptors():
        own = os.open(f"/proc/self/fd/{descriptor}", os.O_RDONLY)
        os.lseek(own, os.lseek(descriptor, 0, os.SEEK_CUR), os.SEEK_SET)
        os.dup2(own, descriptor, inheritable=False)
        os.close(own)


class FolderCopy:
    """What start-up left in a scratch folder, such as IPython's profile, to be made again."""

    def __init__(self, top: str) -> None:
        self.folders: list[str] = []
        self.files: dict[str, bytes] = {}
        for folder, _, names in os.walk(top):
            self.folders.append(folder)
            for path in filter(os.path.isfile, (os.path.join(folder, name) for name in names)):
                with open(path, "rb") as file:
                    self.files[path] = file.read()

    def restore(self) -> None:
        for folder in self.folders[1:]:
            os.mkdir(folder, 0o700)
        for path, content in self.files.items():
            place_file(path, content)


class Seeds:
    """The random generators that libraries seeded from the system while they were imported."""

    def __init__(self) -> None:
        self.generators: list[random.Random] = []

    @contextmanager
    def watch(self) -> Iterator[None]:
        seed = random.Random.seed

        def noting(generator: random.Random, a: Any = None, version: int = 2) -> None:
            self.generators = [other for other in self.generators if other is not generator]
            if a is None:
                self.generators.append(generator)
            seed(generator, a, version)

        random.Random.seed = noting  # type: ignore[method-assign,assignment]
        try:
            yield
        finally:
            random.Random.seed = seed  # type: ignore[method-assign]

    def renew(self) -> None:
        """Python renews its own `random` at each fork."""
        for generator in self.generators:
            generator.seed()
        for name in ("numpy.random", "torch"):
            if library := sys.modules.get(name):
                library.seed()
        if processes := sys.modules.get("multiprocessing.process"):
            processes.current_process().authkey = os.urandom(32)
