import type { NextConfig } from "next";
import { BASE_PATH_PLACEHOLDER } from "./cli/base-path";

const securityHeaders = {
  "X-Content-Type-Options": "nosniff",
  "X-Frame-Options": "SAMEORIGIN",
  "Referrer-Policy": "same-origin",
};

const config: NextConfig = {
  output: "standalone",
  outputFileTracingRoot: process.cwd(),
  outputFileTracingExcludes: { "*": ["node_modules/sharp/**", "node_modules/@img/**"] },
  generateBuildId: () => process.env.MARKBOOK_BUILD_ID ?? null,
  basePath: BASE_PATH_PLACEHOLDER,
  env: { BASE_PATH: BASE_PATH_PLACEHOLDER },
  images: { unoptimized: true },
  poweredByHeader: false,
  // `npm test` checks types, and a first start is quicker without.
  typescript: { ignoreBuildErrors: true },
  // Nothing reads them, and the standalone build leaves them behind.
  experimental: { turbopackSourceMaps: false },
  headers: async () => [
    {
      source: "/:path*",
      headers: Object.entries(securityHeaders).map(([key, value]) => ({ key, value })),
    },
  ],
};

export default config;
