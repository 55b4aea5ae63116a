// oxlint-disable jsx-a11y/click-events-have-key-events, jsx-a11y/interactive-supports-focus -- the input takes the keys
import { findProduct, listProducts } from "../../../storage/products";
import { t } from "../../../words/t";
import { ask, useLive } from "./database";
import "./records.css";
import { useId, useState, type KeyboardEvent, type ReactNode } from "react";
import { productName } from "../../../workshop/stock/product-name";
import { attempt } from "../../kit/common/notices";

interface ProductPickerProps {
  label: string;
  /** The text to start from. */
  first?: string;
  /** Gets the name of a product, which may be new. */
  onPick: (name: string) => void;
}

const SHOWN = 6;

/** The product of that very name first, and a new one last. */
async function optionsFor(text: string): Promise<{ name: string; isNew: boolean }[]> {
  const [same, like] = await Promise.all([ask(findProduct, text), ask(listProducts, { search: text, limit: SHOWN })]);
  const known = [...(same ? [same] : []), ...like.filter(({ id, office }) => id !== same?.id && office === null)];
  const fresh = same || productName(text) === "" ? [] : [{ name: productName(text), isNew: true }];
  return [...known.map(({ name }) => ({ name, isNew: false })), ...fresh];
}

/** Finds a product by any part of its name, or names a new one. */
export function ProductPicker({ label, first = "", onPick }: ProductPickerProps): ReactNode {
  const id = useId();
  const [text, setText] = useState(first);
  const [open, setOpen] = useState(false);
  const [at, setAt] = useState(0);
  const options = useLive(() => optionsFor(text), [text]) ?? [];
  const expanded = open && options.length > 0;

  function pick(name: string | undefined): void {
    if (name === undefined) return;
    setText("");
    setAt(0);
    setOpen(false);
    onPick(name);
  }

  function press(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) setAt(open ? Math.max(0, Math.min(options.length - 1, at + step)) : 0);
    // The options on the screen may lag behind quick typing.
    else if (event.key === "Enter" && open) attempt(async () => pick((await optionsFor(text))[at]?.name));
    else if (event.key !== "Enter") return;
    setOpen(true);
    event.preventDefault();
  }

  return (
    <div className="field picker">
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        role="combobox"
        autoComplete="off"
        placeholder={t("such as IPE 200 S235JR")}
        aria-expanded={expanded}
        aria-controls={`${id}-list`}
        aria-activedescendant={expanded ? `${id}-${at}` : undefined}
        value={text}
        onChange={(event) => {
          setText(event.target.value);
          setAt(0);
          setOpen(true);
        }}
        onFocus={() => setOpen(true)}
        onClick={() => setOpen(true)}
        onBlur={() => setOpen(false)}
        onKeyDown={press}
      />
      <div id={`${id}-list`} role="listbox" aria-label={t("Products")} hidden={!expanded}>
        {options.map(({ name, isNew }, index) => (
          <div
            key={name}
            id={`${id}-${index}`}
            role="option"
            aria-selected={index === at}
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => pick(name)}
          >
            {isNew ? t("New product: {name}", { name }) : name}
          </div>
        ))}
      </div>
    </div>
  );
}
