import { z } from "zod";
import { storable } from "@/lib/text/words";

const text = z.string().transform(storable);
const names = z.array(z.string());

const streamSchema = z.object({
  type: z.literal("stream"),
  name: z.enum(["stdout", "stderr"]),
  text,
});

const outputEventSchema = z.discriminatedUnion("type", [
  streamSchema,
  z.object({
    type: z.enum(["display", "result", "update"]),
    data: z.record(text, text),
    displayId: z.string().nullish(),
  }),
  z.object({ type: z.literal("error"), name: text, message: text, traceback: z.array(text) }),
  z.object({ type: z.literal("clear"), wait: z.boolean() }),
  z.object({ type: z.literal("cut") }),
]);

const checkSchema = z.object({
  type: z.literal("check"),
  proof: z.string(),
  label: text,
  conditions: z.array(z.object({ passed: z.boolean(), message: text, weight: z.number() })),
});

const compiledSchema = z.object({
  defs: names,
  refs: names,
  /** Definitions that start from the name's earlier value, as in `x += 1`. */
  updated: names,
  /** Definitions that the cell's functions rebind with `global`. */
  changing: names,
  code: z.string(),
});

const doneSchema = z.object({
  type: z.literal("done"),
  proof: z.string(),
  state: z.enum(["ok", "error", "out_of_memory"]),
  value: text.optional(),
  compiled: compiledSchema.optional(),
  /** The cell ended at `mo.stop`. */
  stopped: z.boolean().optional(),
  /** The definitions that the cell got as far as making. */
  bound: names.optional(),
  /** The cells that read a `mo.state` before this one set it. */
  stale: names.optional(),
});

/** From the process that runs students' code. Each line starts with its request's token. */
export const kernelReportSchema = z.discriminatedUnion("type", [
  outputEventSchema,
  checkSchema,
  doneSchema,
  z.object({
    type: z.literal("ready"),
    runtime: z.object({ python: text.nullable(), platform: text }).optional(),
  }),
]);

export const supervisorReportSchema = z.discriminatedUnion("type", [
  streamSchema,
  z.object({ type: z.literal("note"), text }),
  z.object({ type: z.literal("exited"), code: z.int() }),
  z.object({ type: z.literal("out_of_memory") }),
]);

export type OutputEvent = z.infer<typeof outputEventSchema>;
export type CompiledCell = z.infer<typeof compiledSchema>;
export type Done = z.infer<typeof doneSchema>;
export type Report = z.infer<typeof kernelReportSchema> | z.infer<typeof supervisorReportSchema>;
