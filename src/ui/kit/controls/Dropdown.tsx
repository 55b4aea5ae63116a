import { useId, useRef, type ReactNode } from "react";

interface DropdownProps {
  label: ReactNode;
  title?: string;
  children: ReactNode;
}

/** A button that drops down a panel, in the browser's own popover. */
export function Dropdown({ label, title, children }: DropdownProps): ReactNode {
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);
  const list = useRef<HTMLDivElement>(null);

  function place(): void {
    const { left, right, top, bottom } = button.current!.getBoundingClientRect();
    const { clientWidth, clientHeight } = document.documentElement;
    const [leftwards, upwards] = [left + right > clientWidth, top > clientHeight * 0.7];
    Object.assign(list.current!.style, {
      left: leftwards ? "auto" : `${left}px`,
      right: leftwards ? `${clientWidth - right}px` : "auto",
      top: upwards ? "auto" : `${bottom + 4}px`,
      bottom: upwards ? `${clientHeight - top + 4}px` : "auto",
      maxWidth: `${(leftwards ? right : clientWidth - left) - 8}px`,
      maxHeight: `${(upwards ? top : clientHeight - bottom) - 12}px`,
    });
  }

  return (
    <>
      <button ref={button} type="button" title={title} popoverTarget={id}>
        {label} <span aria-hidden>▾</span>
      </button>
      <div
        ref={list}
        id={id}
        popover="auto"
        className="menu"
        onBeforeToggle={place}
        onToggle={({ newState, currentTarget }) => {
          if (newState === "open") currentTarget.querySelector<HTMLElement>("button:enabled")?.focus();
        }}
      >
        {children}
      </div>
    </>
  );
}
