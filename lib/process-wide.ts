/** Next loads a module once for each of its bundles. They share what this makes. */
export function shared<T>(name: string, make: () => T): T {
  const all = globalThis as Record<symbol, T | undefined>;
  const key = Symbol.for(`markbook ${name}`);
  all[key] ??= make();
  return all[key];
}
