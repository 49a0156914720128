import * as fc from "fast-check";

// A fixed seed makes a failing property fail on every machine.
fc.configureGlobal({ seed: 20_261_220, numRuns: 100 });
