import type { ReactNode } from "react";
import { t } from "../../../words/t";

const NAMED = 5;

/** What must be put right before going on; nothing if there is none. */
export function Faults({ title, faults }: { title: string; faults: readonly string[] }): ReactNode {
  if (faults.length === 0) return null;
  return (
    <section className="note bad" aria-label={t("Faults")}>
      <strong>{title}</strong>
      <ul>
        {faults.slice(0, NAMED).map((fault) => (
          <li key={fault}>{fault}</li>
        ))}
        {faults.length > NAMED && <li>{t("and {count} more", { count: faults.length - NAMED })}</li>}
      </ul>
    </section>
  );
}
