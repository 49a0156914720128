/// <reference types="vite/client" />
import type { Ids, UseCase } from "./case";

const areas = import.meta.glob<(ids: Ids) => UseCase[]>(["./*.ts", "!./case.ts"], {
  eager: true,
  import: "useCases",
});

/** Every use case that acts within a course, aimed at these rows, with the least role it needs. */
export const useCases = (ids: Ids): UseCase[] => Object.values(areas).flatMap((list) => list(ids));
