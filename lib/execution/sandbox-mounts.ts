import { existsSync, lstatSync, readlinkSync, realpathSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { settings } from "@/lib/settings";
import type { Python } from "./python";
import { ETC_FILES } from "./runner-folder";

const PROGRAM_FOLDERS = ["bin", "sbin", "lib", "lib64"];
const SYSTEM_PATHS = [
  ...PROGRAM_FOLDERS.flatMap((name) => [`/${name}`, `/usr/${name}`, `/usr/local/${name}`]),
  ...["/usr/libexec", "/usr/share", "/usr/include"],
  ...["/etc/alternatives", "/etc/fonts", "/etc/ld.so.cache"],
];

/** Where things are inside the sandbox. */
export const INSIDE = { runner: "/runner", environment: "/env", work: "/submission", temp: "/tmp" };
export const MEMORY_DISKS = [INSIDE.work, INSIDE.temp, "/dev/shm"];
const DISK_BYTES = 256 * 2 ** 20;

const isWithin = (path: string, folder: string) => `${path}/`.startsWith(`${folder}/`);

/** bubblewrap would make these for their owner alone, and that may not be who runs the code. */
function openParents(path: string): string[] {
  const parent = dirname(path);
  return parent === "/" ? [] : [...openParents(parent), "--dir", parent];
}

const readOnly = (source: string, target: string) => [
  ...openParents(target),
  ...["--ro-bind", source, target],
];

const link = (target: string, path: string) => [...openParents(path), "--symlink", target, path];

/** Our own folders, where they happen to lie under something that the sandbox is shown. */
function foldersToHide(shown: string[]): string[] {
  const { dataDir, cacheDir, installDir } = settings();
  const ours = [dataDir, cacheDir, installDir, homedir()].filter(existsSync);
  const exposed = [...new Set(ours.map((path) => realpathSync(path)))].filter((path) =>
    shown.some((folder) => isWithin(path, folder)),
  );
  return exposed.filter(
    (path) => !exposed.some((other) => other !== path && isWithin(path, other)),
  );
}

/** Only the programs and libraries: the prefix itself may be someone's ~/.local. */
const pythonPaths = ({ executable, prefix }: Python) =>
  [executable, join(prefix, "lib"), join(prefix, "lib64")].filter(existsSync);

export type Mounts = {
  python: Python;
  runner: string;
  environment?: string;
  fileBytes: number;
  network?: boolean;
};

/** bubblewrap's arguments for a file system with nothing in it but what is listed here. */
export function mountArguments({ python, runner, environment, fileBytes }: Mounts): string[] {
  const system = SYSTEM_PATHS.filter(existsSync);
  const links = system.filter((path) => lstatSync(path).isSymbolicLink());
  const folders = system.filter((path) => !links.includes(path));
  const hidden = foldersToHide([...folders, ...pythonPaths(python)]);
  const isShown = (path: string) =>
    system.some((folder) => isWithin(path, folder)) &&
    !hidden.some((folder) => isWithin(path, folder));
  const shown = [...folders, ...pythonPaths(python).filter((path) => !isShown(path))];
  // Parents come before what is mounted within them.
  const layers = [
    ...shown.map((path) => ({ path, step: readOnly(path, path) })),
    ...hidden.map((path) => ({ path, step: ["--tmpfs", path] })),
  ].sort((a, b) => a.path.length - b.path.length);
  const disk = (path: string) => {
    const size = DISK_BYTES + (path === INSIDE.work ? fileBytes : 0);
    return ["--perms", "1777", "--size", String(size), "--tmpfs", path];
  };
  return [
    ...["--proc", "/proc", "--dev", "/dev", ...MEMORY_DISKS.flatMap(disk)],
    ...layers.flatMap((layer) => layer.step),
    ...links.flatMap((path) => link(readlinkSync(path), path)),
    ...readOnly(runner, INSIDE.runner),
    ...Object.keys(ETC_FILES).flatMap((name) =>
      readOnly(join(runner, "etc", name), `/etc/${name}`),
    ),
    ...(environment ? readOnly(environment, INSIDE.environment) : []),
    // The environment's scripts name their interpreter by the path that it was built at.
    ...(environment && !isShown(environment) ? link(INSIDE.environment, environment) : []),
    ...[...hidden, "/dev", "/"].flatMap((path) => ["--remount-ro", path]),
  ];
}
