export * from "./accounts";
export * from "./assignments";
export * from "./courses";
export * from "./marks";
export * from "./submissions";
