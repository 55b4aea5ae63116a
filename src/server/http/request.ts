// What is checked of a request before anything acts on it.
import type { IncomingMessage } from "node:http";
import type * as z from "zod/mini";
import { t } from "../../words/t";
import { PROTOCOL, PROTOCOL_HEADER } from "../../sync/protocol";
import { valid } from "../../workshop/refusal";
import { Fault, messageOf } from "../fault";

/** A browser says where a request comes from, and no page can make it lie. `url` is the app's address, if one was given. */
export function refuseOtherOrigins({ headers }: IncomingMessage, url: URL | undefined): void {
  const { origin, host, "sec-fetch-site": site } = headers;
  const isOurs = site
    ? site === "same-origin" || site === "none"
    : origin === undefined || origin === url?.origin || (URL.canParse(origin) && new URL(origin).host === host);
  if (!isOurs) throw new Fault("wrong-origin", t("The request comes from another site, and was refused."));
}

export function refuseOtherVersions({ headers }: IncomingMessage): void {
  const theirs = Number(headers[PROTOCOL_HEADER] ?? 0);
  if (theirs > PROTOCOL)
    throw new Fault("server-outdated", t("The server has an older sawplan. Ask the owner to update it."));
  if (theirs !== PROTOCOL)
    throw new Fault("outdated", t("Update sawplan on this device. Its unsent changes are kept."));
}

export async function* chunksOf(incoming: IncomingMessage, most: number): AsyncGenerator<Buffer> {
  const tooLarge = (): Fault =>
    new Fault("too-large", t("The request is larger than the {most, number} bytes that the server takes.", { most }));
  if (Number(incoming.headers["content-length"]) > most) throw tooLarge();
  let size = 0;
  try {
    for await (const chunk of incoming.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      if ((size += chunk.length) > most) break;
      yield chunk;
    }
  } catch {
    throw new Fault("malformed", t("The request was cut short."));
  }
  if (size > most) throw tooLarge();
}

export async function bodyOf<T>(incoming: IncomingMessage, most: number, schema: z.ZodMiniType<T>): Promise<T> {
  const chunks: Buffer[] = [];
  for await (const chunk of chunksOf(incoming, most)) chunks.push(chunk);
  try {
    return valid(schema, JSON.parse(Buffer.concat(chunks).toString() || "{}"), t("The request"));
  } catch (error) {
    throw new Fault("malformed", error instanceof SyntaxError ? t("The request is not JSON.") : messageOf(error));
  }
}
