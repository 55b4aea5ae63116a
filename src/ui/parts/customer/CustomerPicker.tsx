// oxlint-disable jsx-a11y/click-events-have-key-events, jsx-a11y/interactive-supports-focus -- the input takes the keys
import { findCustomer, listCustomers } from "../../../storage/customers";
import { t } from "../../../words/t";
import { ask, useLive } from "../records/database";
import "../records/records.css";
import "./customer.css";
import { useId, useState, type KeyboardEvent, type ReactNode } from "react";
import { attempt } from "../../kit/common/notices";

interface CustomerPickerProps {
  label: string;
  value: string;
  /** Gets a name, which may be new or empty. If it throws, the reason is shown and the text stays. */
  onPick: (name: string) => unknown;
  /** Offers no new customer. */
  known?: boolean;
  disabled?: boolean;
  /** The value was no customer before it was typed here. */
  isNew?: boolean;
}

interface Option {
  name: string;
  about: string;
}

const SHOWN = 6;

/** The customer of that very name first, and a new one last. */
async function optionsFor(text: string, known: boolean): Promise<Option[]> {
  if (text.trim() === "") return [];
  const [same, like] = await Promise.all([ask(findCustomer, text), ask(listCustomers, { search: text, limit: SHOWN })]);
  const found = [...(same ? [same] : []), ...like.filter(({ id }) => id !== same?.id)];
  return [
    ...found.map(({ name, address }) => ({ name, about: address.replaceAll("\n", ", ") })),
    ...(same || known ? [] : [{ name: text.trim(), about: t("New customer") }]),
  ];
}

/** Enter takes the suggestion that is marked. Leaving the field takes the name as it is typed. */
export function CustomerPicker({
  label,
  value,
  onPick,
  known = false,
  disabled,
  isNew,
}: CustomerPickerProps): ReactNode {
  const id = useId();
  const [typed, setTyped] = useState<{ text: string; open: boolean } | null>(null);
  const [shown, setShown] = useState(value);
  const [at, setAt] = useState(0);
  if (shown !== value) {
    setShown(value);
    if (!typed?.open) setTyped(null);
  }
  const search = typed?.open ? typed.text : "";
  const options = useLive(() => optionsFor(search, known), [search]) ?? [];
  const expanded = search !== "" && options.length > 0;

  async function pick(name: string): Promise<void> {
    const picked = { text: name, open: false };
    setTyped(picked);
    if (name.trim() !== value) await onPick(name.trim());
    // The stored spelling may be the one that was there before.
    const stored = (await ask(findCustomer, name))?.name ?? name.trim();
    if (stored === value) setTyped((now) => (now === picked ? null : now));
  }

  function press(event: KeyboardEvent): void {
    if (!typed?.open || event.ctrlKey || event.metaKey) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) setAt(Math.max(0, Math.min(options.length - 1, at + step)));
    else if (event.key === "Escape") setTyped(null);
    else if (event.key === "Tab" && at > 0 && options[at]) return attempt(() => pick(options[at]!.name));
    else if (event.key !== "Enter") return;
    else {
      setTyped({ ...typed, open: false });
      // The options on the screen may lag behind quick typing.
      attempt(async () => pick((await optionsFor(typed.text, known))[at]?.name ?? typed.text));
    }
    event.preventDefault();
  }

  return (
    <div className="field picker customer-picker">
      <label htmlFor={id}>{label}</label>
      {isNew && <span className="badge">{t("New customer")}</span>}
      <input
        id={id}
        role="combobox"
        autoComplete="off"
        disabled={disabled}
        data-own-undo=""
        aria-expanded={expanded}
        aria-controls={`${id}-list`}
        aria-activedescendant={expanded ? `${id}-${at}` : undefined}
        value={typed?.text ?? value}
        onChange={(event) => {
          setTyped({ text: event.target.value, open: true });
          setAt(0);
        }}
        onBlur={() => typed?.open && attempt(() => pick(typed.text))}
        onKeyDown={press}
      />
      <div id={`${id}-list`} role="listbox" aria-label={t("Suggestions")} hidden={!expanded}>
        {options.map(({ name, about }, index) => (
          <div
            key={name}
            id={`${id}-${index}`}
            role="option"
            aria-selected={index === at}
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => attempt(() => pick(name))}
          >
            {index === at && <kbd aria-hidden>{t("Enter@@key")}</kbd>}
            {name} <span className="muted small">{about}</span>
          </div>
        ))}
      </div>
    </div>
  );
}
