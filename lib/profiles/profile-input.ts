import { z } from "zod";
import { cellFitsNotebook, limitsShape, wholeNumber } from "@/lib/assignments/limit-schemas";
import { formatRequirement, parseRequirement } from "@/lib/execution/requirement";
import { lineSchema } from "@/lib/text/schemas";
import { poolSchema } from "./pools";

const packageSchema = z.string().transform((text, { addIssue }) => {
  const requirement = parseRequirement(text);
  if (requirement && requirement.name !== "marimo") return formatRequirement(requirement);
  addIssue(
    requirement
      ? "Every environment has Markbook's own version of marimo, so leave it out."
      : `"${text.slice(0, 60)}" is not a package. Give a name, with versions if need be: scipy>=1.13.`,
  );
  return z.NEVER;
});

const kernelSchema = z
  .string()
  .trim()
  .toLowerCase()
  .regex(
    /^\w[\w.-]{0,99}$/,
    "Give the kernel's name as `jupyter kernelspec list` does, such as ir.",
  );

const ids = z.array(z.uuid()).max(5000);

export const saveProfileInput = z
  .object({
    /** Left out for a new profile. */
    id: z.uuid().optional(),
    name: lineSchema("a name"),
    description: z
      .string()
      .trim()
      .pipe(z.literal("").or(lineSchema("a description"))),
    packages: z.array(packageSchema).max(200, "Give at most 200 packages."),
    kernel: kernelSchema.nullable(),
    network: z.boolean(),
    cpus: wholeNumber("The number of CPUs", 1, 256),
    ...limitsShape,
    pool: poolSchema,
    restricted: z.boolean(),
    courseIds: ids,
    groupIds: ids,
  })
  .check(cellFitsNotebook)
  .refine(({ packages, kernel }) => !kernel || packages.length === 0, {
    error: "Give packages or a kernel, not both: an installed kernel brings its own packages.",
  });

export type ProfileInput = z.output<typeof saveProfileInput>;
