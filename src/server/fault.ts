import type { ErrorCode } from "../sync/protocol";
import { t } from "../words/t";

/** Refuses a whole request. Its message is for the user. */
export class Fault extends Error {
  override name = "Fault";
  readonly code: ErrorCode;
  /** Of a gap: the number that is awaited. */
  readonly next: number | undefined;

  constructor(code: ErrorCode, message: string, { next, cause }: { next?: number; cause?: unknown } = {}) {
    super(message, { cause });
    this.code = code;
    this.next = next;
  }
}

export const diskFull = (cause: unknown): Fault =>
  new Fault("disk-full", t("The server's disk is full, so nothing can be saved. Ask the owner to free some space."), {
    cause,
  });

export const unavailable = (cause: unknown): Fault =>
  new Fault("unavailable", t("The server cannot use its database just now. Try again in a moment."), { cause });

export const restored = (): Fault =>
  new Fault("restored", t("The workshop was restored from a backup, so this device must load it again."));

export const codeOf = (error: unknown): string => String((error as { code?: unknown } | null)?.code);

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
