import { useEffect, useEffectEvent } from "react";
import { COVER } from "../../kit/common/cover";
import { handedOver, type Handed } from "./handed";

/** A search field may have the focus unasked, and has no use for several lines. */
function isForField(target: EventTarget | null, data: DataTransfer): boolean {
  if (!(target instanceof Element) || !target.matches("input, textarea")) return false;
  return !(target.matches("main [type=search]") && data.getData("text/plain").trim().includes("\n"));
}

/** Hears of files dropped on the page, and of a file or text pasted outside any field. Deaf while `deaf` matches. */
export function useIncoming(take: (input: File | Handed | string) => void, deaf = COVER): void {
  const hear = useEffectEvent((event: ClipboardEvent | DragEvent) => {
    const pasted = "clipboardData" in event;
    const data = pasted ? event.clipboardData : event.dataTransfer;
    if (!data || (pasted ? isForField(event.target, data) : !data.types.includes("Files"))) return;
    // Also when deaf, or the browser would leave the app for the dropped file.
    event.preventDefault();
    if (event.type === "dragover" || document.querySelector(deaf)) return;
    // Cells copied from a spreadsheet come with a picture of themselves.
    const input = (pasted && data.getData("text/plain")) || handedOver(data);
    if (input) take(input);
  });
  useEffect(() => {
    const life = new AbortController();
    for (const type of ["paste", "dragover", "drop"] as const) addEventListener(type, hear, { signal: life.signal });
    return () => life.abort();
  }, []);
}
