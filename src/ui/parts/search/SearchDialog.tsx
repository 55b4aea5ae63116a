// oxlint-disable jsx-a11y/click-events-have-key-events, jsx-a11y/interactive-supports-focus -- the input takes the keys
import { searchBooks, type Hit } from "../../../storage/search";
import { t } from "../../../words/t";
import { ask, useLive } from "../records/database";
import "./search.css";
import { useEffect, useId, useState, type KeyboardEvent, type ReactNode } from "react";
import { useLocation } from "wouter";
import { useFormat, type Format } from "../../kit/common/format";
import { attempt } from "../../kit/common/notices";
import { Dialog } from "../../kit/controls/Dialog";
import { addressOf } from "../quote/quote-columns";

interface Entry {
  kind: string;
  title: string;
  about: (string | false)[];
  address: string;
}

function entryOf(hit: Hit, format: Format): Entry {
  switch (hit.kind) {
    case "customer": {
      const { id, name, account, contact, address } = hit.customer;
      const about = [address.replaceAll("\n", ", "), contact, account && t("account {account}", { account })];
      return { kind: t("Customer"), title: name, about, address: `/customers/${id}` };
    }
    case "quote": {
      const { number, customer, reference, due } = hit.quote;
      const address = addressOf(hit.quote);
      const about = [customer, reference, hit.marks.join(", "), t("due {day}", { day: format.day(due) })];
      return {
        kind: address.startsWith("/orders") ? t("Order") : t("Quote"),
        title: number || t("Draft"),
        about,
        address,
      };
    }
    case "product": {
      const { id, name, archived } = hit.product;
      return { kind: t("Product"), title: name, about: [archived && t("archived")], address: `/stock/${id}` };
    }
    case "offcut": {
      const { id, productId, number, length, count, location } = hit.lot;
      const about = [hit.product, format.length(length), count === 0 ? t("no longer in stock") : location];
      return { kind: t("Offcut"), title: number, about, address: `/stock/${productId}/${id}` };
    }
    case "heat":
      return { kind: t("Heat"), title: hit.heat, about: [], address: `/orders/heat/${encodeURIComponent(hit.heat)}` };
    case "note": {
      const { id, number, customer, order, day, voided } = hit.note;
      const about = [customer, order, format.day(day), Boolean(voided) && t("Void@@state")];
      return { kind: t("Delivery note"), title: number, about, address: `/orders/note/${id}` };
    }
  }
}

/** Finds anything in the books by its name or number, and goes there. */
export function SearchDialog({ first, onClose }: { first: string; onClose: () => void }): ReactNode {
  const format = useFormat();
  const [, go] = useLocation();
  const id = useId();
  const [text, setText] = useState(first);
  const [at, setAt] = useState(0);
  const found = useLive(async () => ({ text, hits: await ask(searchBooks, text) }), [text]);
  const entries = found?.hits.map((hit) => entryOf(hit, format)) ?? [];
  const isCurrent = found?.text === text;
  useEffect(() => document.getElementById(`${id}-${at}`)?.scrollIntoView({ block: "nearest" }), [id, at]);

  function open(entry: Entry): void {
    onClose();
    go(entry.address);
  }

  // A scanner types a number and presses Enter, faster than the list follows.
  async function openMarked(): Promise<void> {
    const hit = (isCurrent ? found.hits : await ask(searchBooks, text))[at];
    if (hit) open(entryOf(hit, format));
  }

  function press(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) setAt(Math.max(0, Math.min(entries.length - 1, at + step)));
    else if (event.key === "Enter") attempt(openMarked);
    else return;
    event.preventDefault();
  }

  return (
    <Dialog title={t("Find")} onClose={onClose}>
      <input
        role="combobox"
        className="find"
        autoComplete="off"
        aria-label={t("Name or number")}
        data-own-undo=""
        aria-expanded={entries.length > 0}
        aria-controls={`${id}-list`}
        aria-activedescendant={entries[at] && `${id}-${at}`}
        value={text}
        onChange={(event) => {
          setText(event.target.value);
          setAt(0);
        }}
        onFocus={({ target }) => target.setSelectionRange(text.length, text.length)}
        onKeyDown={press}
      />
      <div
        id={`${id}-list`}
        role="listbox"
        className="finds"
        aria-label={t("Results")}
        aria-busy={!isCurrent}
        hidden={entries.length === 0}
      >
        {entries.map((entry, index) => (
          <div
            key={entry.address}
            id={`${id}-${index}`}
            role="option"
            aria-selected={index === at}
            onClick={() => open(entry)}
          >
            <span className="muted small">{entry.kind}</span>
            <span>
              <strong>{entry.title}</strong> <span className="muted">{entry.about.filter(Boolean).join(" · ")}</span>
            </span>
          </div>
        ))}
      </div>
      <output className="muted">
        {text.trim() === ""
          ? t("A customer, a quote or its reference, a mark, a heat, a product, an offcut or a delivery note.")
          : isCurrent && entries.length === 0 && t("Nothing matches. Try the first letters of a name, or a number.")}
      </output>
    </Dialog>
  );
}
