import "./guide.css";
import { useEffect, useRef, useState, type ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { firstSteps, type FirstStep } from "../../../storage/first-steps";
import { hasDemo } from "../../../storage/quotes";
import { t } from "../../../words/t";
import { notify } from "../../kit/common/notices";
import { ask, useLive } from "../records/database";
import { DemoButton } from "../records/DemoButton";
import { useHasHistory, useRole, useSharing } from "../sharing/sharing";
import { useGuide } from "./state";
import { STEPS, type Step } from "./steps";
import { WayBack } from "./WayBack";

function putAway(): void {
  useGuide.setState({ shown: "away" });
  notify(t("The first steps are under More, if you need them again."));
}

const skip = (id: FirstStep): void => void useGuide.setState(({ skipped }) => ({ skipped: [...skipped, id] }));

/** A checklist for a new workshop, which ticks itself off from the books. */
export default function Guide(): ReactNode {
  const ref = useRef<HTMLElement>(null);
  const [address] = useLocation();
  const { shown, skipped } = useGuide();
  const [chosen, choose] = useState<Step>();
  const books = useLive(() => ask(firstSteps));
  const isDemo = useLive(() => ask(hasDemo));
  const [role, shared, hasHistory] = [useRole(), useSharing((sharing) => sharing.shared), useHasHistory()];
  const may = ({ command }: Step): boolean => !shared || shared.rolesOf(command).includes(role!);
  const open = STEPS.filter(({ id }) => !books?.done[id] && !skipped.includes(id));
  const isNeeded = books && hasHistory ? !books.established && open.some(may) : undefined;
  useEffect(() => {
    if (shown === "new" && isNeeded !== undefined) useGuide.setState({ shown: isNeeded ? "open" : "away" });
  }, [shown, isNeeded]);
  const isOpen = shown === "open" && isDemo === false && !books?.established;
  if (!books || !(isOpen || shown === "asked")) return null;

  const isAt = (step: Step): boolean => `${address}/`.startsWith(`${step.address}/`);
  // Until a step is done or skipped, every screen leads to the first.
  const here = open.length < STEPS.length ? open.filter(may).find(isAt) : undefined;
  // A step that was just ticked stays, as its place may have more to fill in.
  const current = chosen && isAt(chosen) ? chosen : (here ?? open.find(may));
  const next = current && open.includes(current) ? !isAt(current) && current : open.find(may);
  return (
    <aside ref={ref} className="guide screen-only" aria-label={t("First steps")} tabIndex={-1}>
      <strong>{t("First steps")}</strong>
      <ol>
        {STEPS.map((step, at) => {
          const isDone = books.done[step.id];
          const label = (
            <>
              <span className="guide-mark" aria-hidden>
                {isDone ? "✓" : open.includes(step) ? at + 1 : "–"}
              </span>
              {step.title}
              {!open.includes(step) && <span className="unseen"> {isDone ? t("(done)") : t("(skipped)")}</span>}
            </>
          );
          return (
            <li key={step.id} data-done={isDone}>
              {may(step) ? (
                <Link href={step.address} aria-current={step === current && "step"} onClick={() => choose(step)}>
                  {label}
                </Link>
              ) : (
                <span>{label}</span>
              )}
            </li>
          );
        })}
      </ol>
      <button type="button" className="quiet" aria-label={t("Put the first steps away")} onClick={putAway}>
        ✕
      </button>
      <div className="row">
        <p>
          {open.length === 0
            ? t("You are set up. Accept a quote to make it an order, then plan it under Day plan.")
            : current?.hint}{" "}
          {!open.every(may) && (
            <span className="muted">{t("The grey steps are not for your role: ask the owner.")}</span>
          )}
        </p>
        {next && (
          <Link href={next.address} className="button primary" onClick={() => choose(next)}>
            {t("Next: {step}", { step: next.title })}
          </Link>
        )}
        {current && open.includes(current) && (
          <button type="button" className="quiet" onClick={() => skip(current.id)}>
            {t("Skip this step")}
          </button>
        )}
        {!books.done.prices && !books.done.stock && (
          <span className="push">
            <DemoButton label={t("Try it with made-up data")} />
          </span>
        )}
      </div>
      {chosen && isAt(chosen) && <WayBack to={ref} />}
    </aside>
  );
}
