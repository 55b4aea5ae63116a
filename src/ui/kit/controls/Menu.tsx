import type { KeyboardEvent, ReactNode } from "react";
import { attempt } from "../common/notices";
import { Dropdown } from "./Dropdown";

export interface MenuItem {
  label: string;
  /** If it fails, a notice says why. */
  run: () => unknown;
  disabled?: boolean;
}

function step(event: KeyboardEvent<HTMLButtonElement>): void {
  const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!by) return;
  event.preventDefault();
  const items = [...event.currentTarget.parentElement!.querySelectorAll<HTMLElement>("button:enabled")];
  items.at((items.indexOf(event.currentTarget) + by) % items.length)?.focus();
}

function close(list: HTMLElement): void {
  list.hidePopover();
  (list.previousElementSibling as HTMLElement).focus();
}

/** A button that drops down further buttons. */
export function Menu({ label, items }: { label: string; items: readonly MenuItem[] }): ReactNode {
  return (
    <Dropdown label={label}>
      {items.map((item, at) => (
        <button
          key={at}
          type="button"
          disabled={item.disabled}
          onKeyDown={step}
          onClick={({ currentTarget }) => {
            close(currentTarget.parentElement!);
            attempt(item.run);
          }}
        >
          {item.label}
        </button>
      ))}
    </Dropdown>
  );
}
