import "./compare.css";
import { useMemo, type ReactNode } from "react";
import { Link, useLocation } from "wouter";
import type { Job } from "../../../model/job";
import { sumBy } from "../../../model/sum";
import { EXAMPLES } from "../../../solver/examples";
import { said, t } from "../../../words/t";

import { attempt, notify } from "../../kit/common/notices";
import { Empty } from "../../kit/controls/Empty";
import { Menu } from "../../kit/controls/Menu";
import { readDraft } from "../../parts/job/draft";
import { choosePlan, openJob, useJob, type Chosen } from "../../parts/job/store";
import { SteelPriceContext, type SteelPrice } from "../../parts/plan/cost-unit";
import { Comparing } from "./Comparing";
import type { Result } from "./results";
import { GIVEN_JOB, useGiven } from "../../parts/job/subject";

interface Source {
  job: Job | null;
  price?: SteelPrice | null;
  /** Where the job comes from, or why there is none. */
  about: string;
  back: string;
  adopt: (result: Result) => unknown;
}

const exampleAddress = (section: string): string => `/compare/thesis/${section}`;
const chosenFrom = ({ name, plan }: Result): Chosen => ({
  patterns: plan.patterns,
  pinned: [],
  origin: `from ${name}`,
});

/** By the address: an example of the thesis, a job that another screen brought, or the cut list. */
function useSource(address: string): Source {
  const given = useGiven((state) => state.subject);
  const draft = useJob((history) => history.present.draft);
  const { job, faults } = useMemo(() => readDraft(draft), [draft]);
  const example = EXAMPLES.find(({ section }) => address === exampleAddress(section));
  const named = useMemo(() => example && { ...example.job, name: said(example.job.name) }, [example]);
  if (example && named) {
    const adopt = (result: Result): void => {
      openJob(named, chosenFrom(result));
      notify(t("The example is now the cut list. Undo brings yours back."));
    };
    return {
      job: named,
      about: t("Thesis, {section}. {lesson}", { section: example.section, lesson: said(example.lesson) }),
      back: "/",
      adopt,
    };
  }
  if (address === GIVEN_JOB) {
    const about = given?.about ?? t("Adopting a result takes you back.");
    if (given) return { ...given, about, adopt: ({ plan }) => given.adopt(plan) };
    return {
      job: null,
      about: t("The page was reloaded. Open the job in Compare again from its day plan."),
      back: "/day",
      adopt: () => undefined,
    };
  }
  const whole = job !== null && job.pieces.length > 0 && job.stock.length > 0;
  return {
    job: whole ? job : null,
    about: whole
      ? t("The job on the Cut list screen.")
      : (faults[0] ?? t("Enter stock and pieces in the cut list, or take an example.")),
    back: "/",
    adopt: (result) => choosePlan(chosenFrom(result)),
  };
}

export default function CompareScreen(): ReactNode {
  const [address, go] = useLocation();
  const { job, price = null, about, back, adopt } = useSource(address);
  const backLink = (
    <Link href={back} className="button">
      {back === "/" ? t("Open the cut list") : t("Back")}
    </Link>
  );
  return (
    <div className="page">
      <div className="row">
        <h1>{job?.name ? t("Compare: {name}", { name: job.name }) : t("Compare")}</h1>
        {job && (
          <span className="muted">
            {t(
              "{pieces, plural, one {# piece} other {# pieces}} of {lengths, plural, one {# length} other {# lengths}}.",
              { pieces: sumBy(job.pieces, (row) => row.quantity), lengths: job.pieces.length },
            )}{" "}
            {about}
          </span>
        )}
        <div className="row push">
          {job && backLink}
          <Menu
            label={t("Thesis examples")}
            items={EXAMPLES.map(({ section, job: { name } }) => ({
              label: `${section} ${said(name)}`,
              run: () => go(exampleAddress(section)),
            }))}
          />
        </div>
      </div>
      {job ? (
        <SteelPriceContext value={price}>
          <Comparing
            key={address}
            job={job}
            onAdopt={(result) =>
              attempt(async () => {
                await adopt(result);
                go(back);
              })
            }
          />
        </SteelPriceContext>
      ) : (
        <Empty title={t("No job to compare methods on")} hint={about}>
          {backLink}
        </Empty>
      )}
    </div>
  );
}
