export { readTable } from "./read";
export { writeCsv } from "./write";
