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

/** For finding hosts by name and checking their certificates, on Debian, Red Hat and their kin. */
const NETWORK_PATHS = [
  ...["/etc/resolv.conf", "/etc/nsswitch.conf", "/etc/host.conf", "/etc/gai.conf"],
  ...["/etc/services", "/etc/protocols", "/etc/ssl/certs", "/etc/ssl/cert.pem"],
  ...["/etc/ssl/openssl.cnf", "/etc/pki/tls/certs", "/etc/pki/tls/cert.pem"],
  ...["/etc/pki/ca-trust/extracted", "/etc/ca-certificates/extracted", "/etc/crypto-policies"],
  "/usr/local/share/ca-certificates",
];

/** Where things are inside the sandbox. */
export const INSIDE = { runner: "/runner", environment: "/env", work: "/submission", temp: "/tmp" };
const DISK_BYTES = 256 * 2 ** 20;

/** The folders that a run may write to, which are kept in memory, and their sizes. */
export const memoryDisks = (fileBytes: number): Record<string, number> => ({
  [INSIDE.work]: DISK_BYTES + fileBytes,
  [INSIDE.temp]: DISK_BYTES,
  "/dev/shm": DISK_BYTES,
});

export const isWithin = (path: string, folder: string) => `${path}/`.startsWith(`${folder}/`);

const outermost = (paths: string[]) =>
  [...new Set(paths)].filter(
    (path) => !paths.some((other) => other !== path && isWithin(path, other)),
  );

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

/** The folders that no run may see, by their real paths. */
export function privateFolders(): string[] {
  const { dataDir, cacheDir, installDir } = settings();
  const ours = [dataDir, cacheDir, installDir, homedir()].filter(existsSync);
  return [...new Set(ours.map((path) => realpathSync(path)))];
}

/** Our own folders, where they happen to lie under something that the sandbox is shown. */
function foldersToHide(shown: string[]): string[] {
  return outermost(
    privateFolders().filter((path) => shown.some((folder) => isWithin(path, folder))),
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
  /** What an installed kernel needs to read. */
  kernel?: { paths: string[] };
};

/** bubblewrap's arguments for a file system with nothing in it but what is listed here. */
export function mountArguments(mounts: Mounts): string[] {
  const { python, runner, environment, fileBytes, network, kernel } = mounts;
  const system = SYSTEM_PATHS.filter(existsSync);
  const links = system.filter((path) => lstatSync(path).isSymbolicLink());
  const folders = system.filter((path) => !links.includes(path));
  const hidden = foldersToHide([...folders, ...pythonPaths(python)]);
  const isShown = (path: string) =>
    system.some((folder) => isWithin(path, folder)) &&
    !hidden.some((folder) => isWithin(path, folder));
  const wanted = [
    ...pythonPaths(python),
    ...(kernel?.paths ?? []),
    ...(network ? NETWORK_PATHS.filter(existsSync) : []),
  ];
  const shown = [...folders, ...outermost(wanted.filter((path) => !isShown(path)))];
  const overlaps = (path: string) => kernel?.paths.some((own) => isWithin(own, path));
  // Parents come before what is mounted within them.
  const layers = [
    ...shown.map((path) => ({ path, step: readOnly(path, path) })),
    ...hidden.map((path) => ({ path, step: ["--tmpfs", path] })),
  ].sort((a, b) => a.path.length - b.path.length);
  // Names that only the host's own list knows, such as a department's server, work too.
  const etcFile = (name: string) =>
    network && name === "hosts" && existsSync("/etc/hosts")
      ? "/etc/hosts"
      : join(runner, "etc", name);
  const disks = Object.entries(memoryDisks(fileBytes)).flatMap(([path, size]) => [
    ...["--perms", "1777", "--size", String(size), "--tmpfs", path],
  ]);
  return [
    ...["--proc", "/proc", "--dev", "/dev", ...disks],
    ...layers.flatMap((layer) => layer.step),
    ...links.flatMap((path) => link(readlinkSync(path), path)),
    ...readOnly(runner, INSIDE.runner),
    ...Object.keys(ETC_FILES).flatMap((name) => readOnly(etcFile(name), `/etc/${name}`)),
    ...(environment ? readOnly(environment, INSIDE.environment) : []),
    // The environment's scripts name their interpreter by the path that it was built at.
    ...(environment && !isShown(environment) && !overlaps(environment)
      ? link(INSIDE.environment, environment)
      : []),
    ...[...hidden, "/dev", "/"].flatMap((path) => ["--remount-ro", path]),
  ];
}
