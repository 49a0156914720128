import { z } from "zod";
import { post, understand } from "./exchange";
import { quoting } from "./faults";
import { encodeForm } from "./form";

const tokenReply = z.object({ token: z.string().min(1) });

/** Tried once, as Moodle counts failures towards locking the account. */
export async function logIn(
  url: string,
  { username, password }: { username: string; password: string },
): Promise<string> {
  const body = encodeForm({ username, password, service: "moodle_mobile_app" });
  const reply = await post(`${url}/login/token.php`, { body }, quoting(password));
  return understand(tokenReply, reply, "the login").token;
}
