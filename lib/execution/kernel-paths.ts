import { existsSync, lstatSync, readlinkSync, realpathSync } from "node:fs";
import { basename, delimiter, dirname, isAbsolute, join, resolve } from "node:path";
import { settings } from "@/lib/settings";
import type { InstalledKernel } from "./installed-kernels";
import { INSIDE, isWithin, privateFolders } from "./sandbox-mounts";

const LIBRARIES = ["lib", "lib64", "libexec"];
const ENVIRONMENT_MARKS = ["pyvenv.cfg", "conda-meta"];
const ENVIRONMENT_PARTS = ["bin", "include", "share", "etc", "ssl", "fonts", ...ENVIRONMENT_MARKS];
/** Variables that say where code is. Others may name a key or a socket. */
const CODE_VARIABLE = /PATH$|^R_LIBS|^(R|JAVA)_HOME$/;
const HOME_OR_TOP_FOLDER = /^(\/[^/]*|\/(home|Users)\/[^/]+|.*\/\.local(\/share)?)$/;
const RESERVED = ["/proc", "/sys", "/dev", "/run", INSIDE.runner, INSIDE.environment, INSIDE.work];

/** Files outside its prefix that a language's Debian package reads. */
const LANGUAGE_PATHS: Record<string, string[]> = {
  r: ["/etc/R", "/var/cache/fontconfig"],
};

/** A program, and each link on the way to its file. */
function linkChain(path: string): string[] {
  if (!lstatSync(path).isSymbolicLink()) return [path, realpathSync(path)];
  return [path, ...linkChain(resolve(dirname(path), readlinkSync(path)))].filter(existsSync);
}

/** Only an environment is shown nearly whole. Any other prefix is shared with unrelated things. */
function installationOf(program: string): string[] {
  if (basename(dirname(program)) !== "bin") return [program];
  const prefix = dirname(dirname(program));
  const isEnvironment = ENVIRONMENT_MARKS.some((mark) => existsSync(join(prefix, mark)));
  const own = ["share", "etc"].map((part) => `${part}/${basename(program)}`);
  const parts = [...LIBRARIES, ...(isEnvironment ? ENVIRONMENT_PARTS : own)];
  return [program, ...(prefix === "/" ? [] : parts.map((part) => join(prefix, part)))];
}

/** Whether a run may see this: no home, nothing of the data folder, and not the whole cache. */
export function mayBeShown(path: string): boolean {
  const real = realpathSync(path);
  const { dataDir } = settings();
  const closed = existsSync(dataDir) ? [...RESERVED, realpathSync(dataDir)] : RESERVED;
  return (
    ![path, real].some(
      (each) => HOME_OR_TOP_FOLDER.test(each) || closed.some((folder) => isWithin(each, folder)),
    ) && !privateFolders().some((folder) => isWithin(folder, real))
  );
}

/** What a kernel needs to read: its spec, its program's installation and the code that it names. */
export function kernelPaths({ folder, argv, env, language }: InstalledKernel): string[] {
  const [program = "", ...options] = argv;
  const variables = Object.entries(env).filter(([name]) => CODE_VARIABLE.test(name));
  const named = [...options, ...variables.map(([, value]) => value)]
    .flatMap((text) => text.split(delimiter))
    .filter(isAbsolute);
  const wanted = [
    folder,
    ...linkChain(program).flatMap(installationOf),
    ...named,
    ...(LANGUAGE_PATHS[language.toLowerCase()] ?? []),
  ];
  return [...new Set(wanted.map((path) => resolve(/*turbopackIgnore: true*/ path)))].filter(
    existsSync,
  );
}
