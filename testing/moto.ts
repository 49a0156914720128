import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { PutObjectCommand, S3Client } from "@aws-sdk/client-s3";
import { ensureTools } from "./tools";

// moto's `server` extra would bring every other service's packages too.
const MOTO = ["moto[s3]==5.2.5", "flask", "flask-cors"];

export const ensureMoto = (): Promise<string> => ensureTools(MOTO);

export type Moto = Awaited<ReturnType<typeof startMoto>>;

/** A real S3 server on loopback, which takes any keys until `refuseKeys` is called. */
export async function startMoto() {
  const python = join(await ensureMoto(), "bin", "python");
  const child = spawn(python, ["-m", "moto.server", "--host", "127.0.0.1", "--port", "0"], {
    env: { NODE_ENV: "test", AWS_EC2_METADATA_DISABLED: "true" },
    stdio: ["ignore", "ignore", "pipe"],
  });
  const exited = once(child, "exit");
  let log = "";
  const endpoint = await new Promise<string>((resolve, reject) => {
    child.stderr.setEncoding("utf8").on("data", (text: string) => {
      log += text;
      const url = /Running on (http:\/\/127\.0\.0\.1:\d+)\s/.exec(log.slice(0, 2000))?.[1];
      if (url) resolve(url);
    });
    exited.then(() => reject(new Error(`moto stopped: ${log}`)), reject);
  });

  async function ask(method: string, path: string, body?: string): Promise<string> {
    const response = await fetch(`${endpoint}/${path}`, { method, body });
    if (!response.ok) throw new Error(`moto: ${await response.text()}`);
    return response.text();
  }

  /** Every setting that the client reads, so that none comes from whoever runs the tests. */
  const settingsFor = (url: string) => ({
    MARKBOOK_S3_URL: url,
    AWS_ENDPOINT_URL_S3: endpoint,
    AWS_ENDPOINT_URL: endpoint,
    AWS_REGION: "us-east-1",
    AWS_ACCESS_KEY_ID: "hush-id",
    AWS_SECRET_ACCESS_KEY: "hush-secret",
    AWS_SESSION_TOKEN: "",
    AWS_EC2_METADATA_DISABLED: "true",
  });

  await ask("PUT", "marks");
  return {
    endpoint,
    settingsFor,
    settings: settingsFor("s3://marks/physics"),
    /** Changes an object behind Markbook's back. */
    async overwrite(key: string, text: string): Promise<void> {
      const credentials = { accessKeyId: "id", secretAccessKey: "secret" };
      const place = { endpoint, region: "us-east-1", forcePathStyle: true };
      const client = new S3Client({ ...place, credentials, defaultsMode: "standard" });
      await client.send(new PutObjectCommand({ Bucket: "marks", Key: key, Body: text }));
    },
    keys: async () => (await ask("GET", "marks")).match(/(?<=<Key>)[^<]+/g) ?? [],
    refuseKeys: () => ask("POST", "moto-api/reset-auth", "0"),
    async stop(): Promise<void> {
      child.kill("SIGKILL");
      await exited;
    },
  };
}
