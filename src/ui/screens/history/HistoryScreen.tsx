import type { ReactNode } from "react";
import { Link } from "wouter";
import { listHistory, type Deed } from "../../../storage/history";
import { t } from "../../../words/t";
import { COMMANDS, type CommandName } from "../../../workshop/commands";
import { useFormat } from "../../kit/common/format";
import { notify } from "../../kit/common/notices";
import { Action } from "../../kit/controls/Action";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { Empty } from "../../kit/controls/Empty";
import { ask, send, useLive } from "../../parts/records/database";
import { usePaging } from "../../parts/records/use-paging";
import { deedOf } from "../../parts/sharing/deeds";
import { May } from "../../parts/sharing/May";
import { useHasHistory } from "../../parts/sharing/sharing";

const isUndoable = (name: string): name is CommandName =>
  Object.hasOwn(COMMANDS, name) && "undoable" in COMMANDS[name as CommandName];

function Subjects({ quotes, products }: Deed): ReactNode {
  const links = [
    ...quotes.map(({ id, number, customer }) => [
      `/quotes/${id}`,
      [number || t("Draft"), customer].filter(Boolean).join(" "),
    ]),
    ...products.map(({ id, name }) => [`/stock/${id}`, name]),
  ];
  return links.map(([href, text], at) => (
    <span key={href}>
      {at > 0 && " · "}
      <Link href={href!}>{text}</Link>
    </span>
  ));
}

/** Who did what, newest first. */
export default function HistoryScreen(): ReactNode {
  const format = useFormat();
  const { limit, more } = usePaging();
  const deeds = useLive(() => ask(listHistory, limit), [limit]);
  const hasHistory = useHasHistory();
  if (!deeds) return null;
  const who: Column<Deed> = { heading: t("Who"), cell: ({ by }) => by };
  const columns: Column<Deed>[] = [
    { heading: t("When"), cell: ({ at }) => format.moment(at) },
    ...(deeds.some(({ by }) => by) ? [who] : []),
    {
      heading: t("What"),
      cell: ({ name, times }) => (
        <>
          {deedOf(name)} {times > 1 && <span className="muted">× {format.number(times)}</span>}
        </>
      ),
    },
    { heading: t("Concerns"), cell: (deed) => <Subjects {...deed} /> },
    {
      heading: t("Actions"),
      unseen: true,
      figure: true,
      cell: ({ id, name }) =>
        isUndoable(name) && (
          <May send={name}>
            <Action
              className="quiet"
              run={() => send("undoCommand", { id, name }).then(() => notify(t("The change is undone.")))}
            >
              {t("Undo")}
            </Action>
          </May>
        ),
    },
  ];
  return (
    <div className="page">
      <h1>{t("History")}</h1>
      {deeds.length > 0 ? (
        <section className="card stack">
          <DataTable label={t("History")} columns={columns} rows={deeds} keyOf={({ id }) => id} all />
          {more(deeds)}
        </section>
      ) : (
        hasHistory && (
          <Empty
            title={t("Nothing has been done yet")}
            hint={t("Each change to quotes, orders and stock is listed here.")}
          >
            <Link href="/quotes">{t("Go to the quotes")}</Link>
          </Empty>
        )
      )}
    </div>
  );
}
