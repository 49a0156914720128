export * from "./accounts";
export * from "./assignments";
export * from "./courses";
export * from "./installation";
export * from "./marks";
export * from "./profiles";
export * from "./submissions";
export * from "./workers";
