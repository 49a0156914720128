/** Next fixes its URL prefix when it builds, so it is built with this, which `serve` replaces. */
export const BASE_PATH_PLACEHOLDER = "/__APP_BASE_PATH__";

export const withBasePath = (built: string, basePath: string): string =>
  built
    // Inside JSON, a regular expression has its slashes escaped.
    .replaceAll(`\\\\${BASE_PATH_PLACEHOLDER}`, basePath.replace(/[/.]/g, "\\\\$&"))
    .replaceAll(BASE_PATH_PLACEHOLDER, basePath);
