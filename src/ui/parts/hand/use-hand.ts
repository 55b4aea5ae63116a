import { useEffect, useMemo, useRef, useState, type ComponentProps, type DragEvent } from "react";
import {
  groupsOf,
  movePiece,
  planFrom,
  reorder,
  type Edit,
  type Group,
  type Held,
  type Refusal,
  type Target,
} from "../../../model/edit";
import type { Job } from "../../../model/job";
import type { Pattern, Plan } from "../../../model/plan";
import { t } from "../../../words/t";
import { solveInWorkers } from "../../../workers/solve-in-workers";
import { QUICK_SECONDS } from "../../../workshop/plans/solving";
import { useFormat, type Format } from "../../kit/common/format";
import { historyOf, record, type History } from "../../kit/common/history";
import { useKeys } from "../../kit/common/use-keys";
import { describePiece } from "../drawing/describe";

type Patterns = ReturnType<typeof planFrom>;

export interface Hand {
  history: History<Group[]>;
  groups: Group[];
  plan: Patterns;
  /** The piece that has been picked up. */
  held: Held | null;
  message: { text: string; failed?: boolean };
  searching: boolean;
  /** The search's result, with its bound, until the plan is changed again. */
  searched: Plan | null;
  warn: (text: string) => void;
  setHistory: (history: History<Group[]>) => void;
  /** Takes a change and says `done`, or says why it cannot be made. `next` is the piece that is then held. */
  apply: (edit: Edit, done: string, next?: Held | null) => void;
  put: (to: Target) => void;
  /** For the button that picks a piece up, by press or by drag. */
  handle: (piece: Held) => ComponentProps<"button">;
  /** For an area that takes a dragged piece. */
  dropZone: (to: Target) => Record<"onDragOver" | "onDrop", (event: DragEvent) => void>;
  planTheRest: () => Promise<void>;
}

const HOW = { text: t("Drag a piece to another bar or to the tray. Or press it, and then press where it goes.") };

function describeRefusal(job: Job, refusal: Refusal, format: Format): string {
  if ("barsLeft" in refusal)
    return t("The stock has {barsLeft, plural, one {# such bar} other {# such bars}} left.", {
      barsLeft: refusal.barsLeft,
    });
  if ("rawEnd" in refusal) return t("A tight or mitred piece would then include a raw end of the bar.");
  if ("barred" in refusal) {
    const piece = describePiece(job.pieces[refusal.barred]!, format);
    return t("{piece} is barred from these bars: their lot is refused for it, or comes too late.", { piece });
  }
  const over = format.length(refusal.over);
  if (!job.saw.grip)
    return t("It does not fit: the bar would be {over} too short, kerfs and trims included.", { over });
  return t("It does not fit: the bar would be {over} too short, kerfs, trims and the grip of {grip} included.", {
    over,
    grip: format.length(job.saw.grip),
  });
}

export function useHand(job: Job, first: { patterns: Pattern[]; pinned: Pattern[] }): Hand {
  const format = useFormat();
  const [history, store] = useState(() => historyOf(groupsOf(first.patterns, first.pinned)));
  const [held, hold] = useState<Held | null>(null);
  const [message, say] = useState<Hand["message"]>(HOW);
  const [searching, setSearching] = useState(false);
  const [result, setResult] = useState<{ groups: Group[]; found: Plan } | null>(null);
  const search = useRef<AbortController>(null);
  useEffect(() => () => search.current?.abort(), []);
  const groups = history.present;
  const plan = useMemo(() => planFrom(job, groups), [job, groups]);

  function setHistory(next: History<Group[]>, said = HOW): void {
    search.current?.abort();
    store(next);
    hold(null);
    say(said);
  }

  const warn = (text: string): void => say({ text, failed: true });

  function apply(edit: Edit, done: string, next: Held | null = null): void {
    if (!("groups" in edit)) return warn(describeRefusal(job, edit, format));
    setHistory(record(history, edit.groups), { text: done });
    hold(next);
  }

  function put(to: Target): void {
    if (!held) return;
    const edit = movePiece(job, groups, held, to);
    if (!("groups" in edit)) return apply(edit, "");
    if (edit.count === 0) return setHistory(history);
    const [count, piece] = [format.number(edit.count), describePiece(job.pieces[held.piece]!, format)];
    apply(
      edit,
      edit.at === undefined
        ? t("Moved {count} × {piece} to the tray.", { count, piece })
        : t("Moved {count} × {piece} to pattern {number}.", { count, piece, number: edit.at + 1 }),
    );
    // The button that was pressed is gone by then.
    requestAnimationFrame(() => document.getElementById(`hand-${edit.at ?? "tray"}`)?.focus());
  }

  function pickUp(piece: Held): void {
    hold(piece);
    const name = describePiece(job.pieces[piece.piece]!, format);
    const text =
      piece.place === undefined
        ? t("Where does {name} go? Escape puts it back.", { name })
        : t("Where does {name} go? It can also be turned, or moved along its bar. Escape puts it back.", { name });
    say({ text });
  }

  function handle(piece: Held): ComponentProps<"button"> {
    const isHeld = held?.piece === piece.piece && held.group === piece.group && held.place === piece.place;
    return {
      draggable: true,
      "aria-pressed": isHeld,
      tabIndex: held && !isHeld ? -1 : undefined,
      onClick: () => (isHeld ? setHistory(history) : pickUp(piece)),
      onDragStart(event) {
        event.dataTransfer.setData("application/x-sawplan-piece", String(piece.piece));
        pickUp(piece);
      },
      onDragEnd: () => hold(null),
      onDrop(event) {
        const { group, place } = piece;
        if (group === undefined || place === undefined || held?.group !== group || isHeld) return;
        event.preventDefault();
        event.stopPropagation();
        apply(
          reorder(job, groups, group, held.place!, place),
          t("It is now piece {place} of its bar.", { place: place + 1 }),
        );
      },
    };
  }

  useKeys((event) => {
    if (!held || event.key !== "Escape") return;
    // It would otherwise go on to close the dialog.
    event.preventDefault();
    hold(null);
    say(HOW);
  });

  async function planTheRest(): Promise<void> {
    if (searching) return;
    search.current = new AbortController();
    const { signal } = search.current;
    setSearching(true);
    const solving = solveInWorkers(job, { seconds: QUICK_SECONDS, start: plan.patterns, pinned: plan.pinned, signal });
    const found = await solving.finally(() => setSearching(false));
    const next = groupsOf(found.patterns, plan.pinned);
    setResult({ groups: next, found });
    apply({ groups: next, count: 0 }, t("Replanned. The pinned patterns are kept."));
  }

  const dropZone: Hand["dropZone"] = (to) => ({
    onDragOver: (event) => held && event.preventDefault(),
    onDrop(event) {
      event.preventDefault();
      put(to);
    },
  });

  return {
    history,
    groups,
    plan,
    held,
    message,
    searching,
    searched: result?.groups === groups ? result.found : null,
    warn,
    setHistory,
    apply,
    put,
    handle,
    dropZone,
    planTheRest,
  };
}
