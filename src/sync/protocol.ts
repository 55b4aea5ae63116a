// All that passes between a device and the server. Bodies are JSON, and the session is a cookie.
import * as z from "zod/mini";
import { later, t } from "../words/t";
import { workSchema } from "../workshop/records";
import { ROLES } from "../workshop/roles";
import { actionSchema } from "../workshop/saw/records";

/** Rises with any change to a route, a command or a record that an older client would get wrong. */
export const PROTOCOL = 1;
/** Every request but those for `health` and `changes` carries the version in this header. */
export const PROTOCOL_HEADER = "sawplan-protocol";
/** The name of the `<meta>` element that a shared workshop's server adds to the app's page. */
export const SHARED_META = "sawplan-shared";
/** A ticket's link is the app's address, this, and the token. */
export const JOIN_HASH = "#/join/";

const [MINUTE, DAY] = [60_000, 86_400_000];

export const LIMITS = {
  bodyBytes: 16_384,
  pushBytes: 16_000_000,
  backupBytes: 500_000_000,
  entriesPerPush: 100,
  rowsPerPull: 2000,
  /** For each session. */
  requestsPerSecond: 200,
  /** Wrong passwords and tickets, for each address and for each account. */
  failuresPerMinute: 10,
  streamsPerPerson: 50,
  shortestPassword: 10,
  /** How far ahead of the server's clock a command's id may be. */
  clockAheadMs: 60 * MINUTE,
  ticketMs: { owner: DAY, invitation: 7 * DAY, tablet: 10 * MINUTE, password: DAY },
} as const;

/** Why a whole request was refused, with its HTTP status. Nothing has changed. */
export const ERRORS = {
  malformed: 400,
  /** Never signed in, signed out, removed or revoked. */
  unsigned: 401,
  "wrong-password": 401,
  "wrong-role": 403,
  "wrong-origin": 403,
  "not-found": 404,
  /** Used, expired or unknown. */
  "bad-ticket": 410,
  /** A rule forbids it, such as removing the last owner. */
  refused: 409,
  /** The books are not those that the device knew: enrol again, pull from the start, and send the saw's steps again. */
  restored: 409,
  /** The checkpoint is of a role that sees other rows: forget the rows, and pull from the start. */
  "role-changed": 409,
  /** An entry's number is beyond `next`. */
  gap: 409,
  /** The number was used for another entry, as by a copy of this browser: enrol under a new id. */
  "number-taken": 409,
  "too-large": 413,
  /** The client must update. */
  outdated: 426,
  /** The server must update. */
  "server-outdated": 426,
  "too-frequent": 429,
  failed: 500,
  unavailable: 503,
  "disk-full": 507,
} as const;
export type ErrorCode = keyof typeof ERRORS;

export interface ErrorBody {
  error: { code: ErrorCode; message: string; next?: number };
}

const role = z.enum(ROLES);
const key = z.string().check(z.regex(/^[\w-]{1,64}$/));
const name = z
  .string()
  .check(z.trim(), z.minLength(1, later("is missing")), z.maxLength(80, later("is too long")), z.regex(/^\P{Cc}*$/u));
const email = z.email(later("must be an email address")).check(z.maxLength(200, later("is too long")));
const password = z.string().check(
  z.minLength(LIMITS.shortestPassword, {
    error: () => t("must have at least {count} characters", { count: LIMITS.shortestPassword }),
  }),
  z.maxLength(128, later("is too long")),
);
const number = z.int().check(z.gte(1));
/** As `idAt` makes them. */
const commandId = z.string().check(z.regex(/^[0-9a-z]{21}$/));

export interface Person {
  id: string;
  name: string;
  /** Null for a tablet. */
  email: string | null;
  role: z.infer<typeof role>;
  tablet: boolean;
}

export interface Session {
  protocol: number;
  /** The server's clock. */
  now: number;
  hasOwner: boolean;
  /** Null if not signed in. */
  me: Person | null;
  /** Null if not signed in. `id` stays through a restore of the same books, and `epoch` does not. */
  books: { id: string; epoch: string; empty: boolean } | null;
}

export type TicketKind = keyof typeof LIMITS.ticketMs;

/** A one-time way in. */
export interface Ticket {
  id: string;
  kind: TicketKind;
  role: Person["role"];
  /** Whom it is for. */
  name: string;
  expiresAt: number;
}
export type IssuedTicket = Ticket & { token: string; link: string };

/** Its arguments are checked when it runs, so that a bad one gets a receipt and holds up no other. */
const commandEntry = z.object({ n: number, id: commandId, name: key, args: z.unknown() });
/** A fact from the saw, which `stepSchema` checks when it is booked. */
const stepEntry = z.object({ n: number, id: commandId, step: z.looseObject({}) });
/** `work` is the step's work without its bundles, for books that were restored to before it. */
export const stepSchema = z.object({ action: actionSchema, work: z.optional(workSchema) });
export type Step = z.infer<typeof stepSchema>;
export type Entry = z.infer<typeof commandEntry> | { n: number; id: string; step: Step };

export interface StepResult {
  /** False if the books had it already. */
  changed: boolean;
  conflicts: number;
}

export type Outcome =
  | { ok: true; result?: unknown }
  | { ok: false; code: "refused" | "wrong-role" | "unknown-command" | "bad-id" | "failed"; message: string };
/** `head` is the position of the books once the entry had run. */
export type PushReceipt = { n: number; id: string; head: number } & Outcome;

/** `table` is one of the books', or `meta`. A removed record is null. */
export interface Row {
  table: string;
  id: string;
  record: object | null;
}

export interface Page {
  rows: Row[];
  checkpoint: string;
  /** With this page the device has settings, products, stock and open work, and every change up to `head`. */
  current: boolean;
  /** More waits, if only history: pull again without waiting for a change. */
  more: boolean;
  head: number;
  /** The device's last entry that had run by `head`. */
  taken: number;
  /** Of a current page: the `basis` of the steps that are taken on these books. */
  stamp: number;
}

/** The data of each message of the `changes` stream. One comes at once, and one at least every 20 s. */
export interface Change {
  epoch: string;
  head: number;
}

const nothing = z.object({});

/** The body of each route. Each is a POST to `api/NAME`. */
export const REQUESTS = {
  session: nothing,
  "sign-in": z.object({ email, password: z.string().check(z.maxLength(128, later("is too long"))) }),
  "sign-out": nothing,
  ticket: z.object({ token: key }),
  /** A tablet's ticket needs only the token, and a new password's no name or email. It signs in. */
  join: z.object({ token: key, name: z.optional(name), email: z.optional(email), password: z.optional(password) }),
  "change-password": z.object({ current: z.string().check(z.maxLength(128, later("is too long"))), password }),
  people: nothing,
  invite: z.object({ name, role }),
  "pair-tablet": z.object({ name }),
  "reset-password": z.object({ id: key }),
  "withdraw-ticket": z.object({ id: key }),
  "set-role": z.object({ id: key, role }),
  /** Also revokes a tablet. */
  "remove-person": z.object({ id: key }),
  /** `device` is random, and made once by the browser. `code` is the one that starts its offcut numbers. */
  enrol: z.object({ device: key.check(z.minLength(16)), code: z.optional(z.string().check(z.regex(/^[A-Z]{5}$/))) }),
  push: z.object({
    epoch: key,
    device: key,
    entries: z.array(z.union([commandEntry, stepEntry])).check(
      z.maxLength(LIMITS.entriesPerPush, {
        error: () => t("must be at most {count}", { count: LIMITS.entriesPerPush }),
      }),
    ),
  }),
  pull: z.object({
    epoch: key,
    device: z.optional(key),
    checkpoint: z.nullable(z.string().check(z.maxLength(400))),
    limit: z.optional(number.check(z.lte(LIMITS.rowsPerPull))),
  }),
};
export type RouteName = keyof typeof REQUESTS;
export type RequestOf<Name extends RouteName> = z.input<(typeof REQUESTS)[Name]>;

type Done = Record<string, never>;

export interface Replies {
  session: Session;
  "sign-in": Session;
  "sign-out": Done;
  ticket: Ticket;
  join: Session;
  "change-password": Done;
  people: { people: (Person & { seenAt: number | null })[]; tickets: Ticket[] };
  invite: IssuedTicket;
  "pair-tablet": IssuedTicket;
  "reset-password": IssuedTicket;
  "withdraw-ticket": Done;
  "set-role": Done;
  "remove-person": Done;
  /** The code to use, which no other device has, and the number of the device's next entry. */
  enrol: { code: string; next: number; epoch: string };
  push: { receipts: PushReceipt[]; next: number };
  pull: Page;
}

export const PATHS = {
  /** GET, by anyone. */
  health: "api/health",
  /** GET, as server-sent events of `Change`. It ends when the session does. */
  changes: "api/changes",
  /** POST, by the owner, of a backup file's text. Books that are not empty need `?replace`. It answers a `Session`. */
  moveIn: "api/move-in",
  /** POST, by the owner. It answers the backup file of the whole books. */
  backup: "api/backup",
} as const;
