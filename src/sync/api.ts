// Requests to a shared workshop's server.
import { speech, t } from "../words/t";
import { PATHS, PROTOCOL, PROTOCOL_HEADER } from "./protocol";
import type { Change, ErrorBody, ErrorCode, Replies, RequestOf, RouteName } from "./protocol";

const REPLY_MS = 60_000;
/** Twice the longest that the server keeps silent. */
const SILENCE_MS = 45_000;

/** The server refused a request, or, if `offline`, it is not known whether the request arrived. */
export class ServerError extends Error {
  override name = "ServerError";
  readonly code: ErrorCode | "offline";

  constructor(code: ServerError["code"], message: string) {
    super(message);
    this.code = code;
  }
}

const offline = (): ServerError => new ServerError("offline", t("The server cannot be reached."));

export const codeOf = (error: unknown): ServerError["code"] | null =>
  error instanceof ServerError ? error.code : null;

export interface Api {
  call: <Name extends RouteName>(name: Name, body: RequestOf<Name>, signal?: AbortSignal) => Promise<Replies[Name]>;
  /** Posts a text, and waits for the answer however long it takes. */
  post: (path: string, body: string) => Promise<string>;
  /** Resolves when the server ends the stream. */
  follow: (onChange: (change: Change) => void, signal: AbortSignal) => Promise<void>;
}

/** A proxy answers in its own words, or with a page of its own. */
function errorIn(status: number, text: string): ServerError {
  try {
    const { code, message } = (JSON.parse(text) as ErrorBody).error;
    if (code) return new ServerError(code, message);
  } catch {
    // Not the server's.
  }
  return status === 413
    ? new ServerError("too-large", t("This is too large for the proxy in front of the server."))
    : offline();
}

/** Whatever else goes wrong on the way counts as being offline. It ends with `outer`, or `ms` after the last `alive`. */
async function reaching<T>(
  ms: number | null,
  outer: AbortSignal | undefined,
  request: (signal: AbortSignal, alive: () => void) => Promise<T>,
): Promise<T> {
  const life = new AbortController();
  const end = (): void => life.abort();
  let timer: ReturnType<typeof setTimeout> | undefined;
  function alive(): void {
    clearTimeout(timer);
    if (ms !== null) timer = setTimeout(end, ms);
  }
  outer?.throwIfAborted();
  outer?.addEventListener("abort", end);
  alive();
  try {
    return await request(life.signal, alive);
  } catch (error) {
    throw error instanceof ServerError ? error : offline();
  } finally {
    clearTimeout(timer);
    outer?.removeEventListener("abort", end);
  }
}

/** `url` is the app's address. Outside a browser, `send` must keep the session's cookie. */
export function apiAt(url: string, send: typeof fetch): Api {
  async function request(path: string, signal: AbortSignal, body?: string): Promise<Response> {
    const headers = {
      "content-type": "application/json",
      [PROTOCOL_HEADER]: String(PROTOCOL),
      "accept-language": speech().language,
    };
    const response = await send(new URL(path, url).href, {
      signal,
      headers,
      ...(body !== undefined && { method: "POST", body }),
    });
    if (!response.ok) throw errorIn(response.status, await response.text());
    return response;
  }
  return {
    call: (name, body, outer) =>
      reaching(REPLY_MS, outer, async (signal) => (await request(`api/${name}`, signal, JSON.stringify(body))).json()),
    post: (path, body) => reaching(null, undefined, async (signal) => (await request(path, signal, body)).text()),
    follow: (onChange, outer) =>
      reaching(SILENCE_MS, outer, async (signal, alive) => {
        const reader = (await request(PATHS.changes, signal)).body!.pipeThrough(new TextDecoderStream()).getReader();
        signal.addEventListener("abort", () => void reader.cancel().catch(() => undefined));
        let rest = "";
        for (let read = await reader.read(); !read.done; read = await reader.read()) {
          alive();
          const lines = (rest + read.value).split("\n");
          rest = lines.pop()!;
          for (const line of lines) if (line.startsWith("data:")) onChange(JSON.parse(line.slice(5)) as Change);
        }
      }),
  };
}
