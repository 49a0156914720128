import type { z } from "zod";
import type { LmsAccess } from "@/lib/integrations/lms/types";
import { patiently, post, shared, understand } from "./exchange";
import { accessRefused, isMoodleError, missingFunction, noFileAccess, quoting } from "./faults";
import { encodeForm, type Params } from "./form";
import { siteInfoReply } from "./replies";

const SITE_INFO = "core_webservice_get_site_info";

export function openClient(access: LmsAccess) {
  const { url, token, signal } = access;
  const quote = quoting(token);

  async function rest<T>(name: string, params: Params, schema: z.ZodType<T>): Promise<T> {
    const fields = { wstoken: token, wsfunction: name, moodlewsrestformat: "json", ...params };
    const init = { body: encodeForm(fields), signal };
    return understand(schema, await post(`${url}/webservice/rest/server.php`, init, quote), name);
  }

  const askSiteInfo = () =>
    patiently(() => rest(SITE_INFO, {}, siteInfoReply), signal).catch((error) => {
      throw isMoodleError(error, "accessexception") ? accessRefused() : error;
    });

  /** Moodle has one code for an old token, a missing function and much else, so ask which it was. */
  async function explained<T>(need: string, request: Promise<T>): Promise<T> {
    try {
      return await request;
    } catch (error) {
      if (!isMoodleError(error, "accessexception", "invalidrecord")) throw error;
      const info = await askSiteInfo();
      if (need === "upload" || need === "download") {
        throw info[`${need}files`] === 0 ? noFileAccess(need) : error;
      }
      throw info.functions.some(({ name }) => name === need) ? error : missingFunction(need);
    }
  }

  const siteInfo = shared(askSiteInfo);

  return {
    ...access,
    quote,
    explained,
    siteInfo,
    offers: async (wanted: string) =>
      (await siteInfo()).functions.some(({ name }) => name === wanted),
    read: <T>(name: string, params: Params, schema: z.ZodType<T>) =>
      explained(
        name,
        patiently(() => rest(name, params, schema), signal),
      ),
    /** Sent once: when the reply is lost, only a read can say whether it arrived. */
    write: <T>(name: string, params: Params, schema: z.ZodType<T>) =>
      explained(name, rest(name, params, schema)),
  };
}

export type MoodleClient = ReturnType<typeof openClient>;
