import { Server } from "node:http";
import { pathToFileURL } from "node:url";

// Ends with `serve`, even if that is killed outright.
process.on("disconnect", () => process.exit(0));

// Node gives a request five minutes, which a class's zip on a slow line can exceed.
const { listen } = Server.prototype;
Server.prototype.listen = function (this: Server, ...args: unknown[]) {
  this.requestTimeout = 2 * 3_600_000;
  this.once("listening", () => process.send?.("listening"));
  return Reflect.apply(listen, this, args);
};

await import(pathToFileURL("server.js").href);
