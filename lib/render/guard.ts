import { createContext, Script } from "node:vm";

/** Far beyond what the budgets allow: it is for a slow case in a library that they do not foresee. */
const TIME_LIMIT_MS = 5000;

const sandbox = createContext({});
const call = new Script("render()");

/** Falls back when content exhausts the time, the stack or a size limit. Other errors are our bugs. */
export function guarded(render: () => string, fallback: () => string): string {
  sandbox.render = render;
  try {
    return call.runInContext(sandbox, { timeout: TIME_LIMIT_MS });
  } catch (error) {
    if (error instanceof RangeError || isTimeout(error)) return fallback();
    throw error;
  } finally {
    sandbox.render = undefined;
  }
}

// The error belongs to the sandbox's realm, so it is no instance of our Error.
const isTimeout = (error: unknown) =>
  Reflect.get(Object(error), "code") === "ERR_SCRIPT_EXECUTION_TIMEOUT";
