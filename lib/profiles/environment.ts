/** What a profile adds to the source's own requirements. Null is the default environment. */
export type Environment = {
  /** The profile's name at the time. It is for the record, and never compared. */
  profile: string;
  packages: string[];
  kernel: string | null;
  network: boolean;
};

type Contents = Omit<Environment, "profile">;

const DEFAULT: Contents = { packages: [], kernel: null, network: false };
const DEFAULT_KEY = JSON.stringify(DEFAULT);

function contentsOf(environment: Contents | null): Contents {
  const { packages, kernel, network } = environment ?? DEFAULT;
  return { packages: packages.toSorted(), kernel, network };
}

export const environmentOf = (profile: (Contents & { name: string }) | null): Environment | null =>
  profile && { profile: profile.name, ...contentsOf(profile) };

export const isSameEnvironment = (a: Contents | null, b: Contents | null): boolean =>
  environmentKey(a) === environmentKey(b);

/** The same text for the same environment. */
export const environmentKey = (environment: Contents | null): string =>
  environment ? JSON.stringify(contentsOf(environment)) : DEFAULT_KEY;

/** The environment in the form that `execute` takes. */
export function conditionsOf(environment: Contents | null) {
  const { packages, kernel, network } = contentsOf(environment);
  return { packages, kernel: kernel ?? undefined, network };
}
