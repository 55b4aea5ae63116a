/** A focused element and its ancestors, innermost first, each with its place among its siblings. */
type Trail = { element: Element; at: number }[];

const OVERLAY = "dialog, .notices";
const CONTROL = "a, button, input, select, textarea, summary";

function trailOf(element: Element): Trail {
  const parent = element.parentElement;
  return parent ? [{ element, at: [...parent.children].indexOf(element) }, ...trailOf(parent)] : [];
}

const isThere = (element: Element | undefined): element is HTMLElement =>
  element instanceof HTMLElement && element.getClientRects().length > 0 && !element.closest(":disabled, [inert]");

/** What now stands where the focus was. Never another control, which a second Enter would press. */
function heirOf(trail: Trail): HTMLElement | undefined {
  const kept = trail.findIndex(({ element }) => isThere(element));
  const holder = trail[kept]?.element as HTMLElement | undefined;
  if (!holder || kept === 0) return holder;
  const next = holder.children[Math.min(trail[kept - 1]!.at, holder.children.length - 1)];
  return isThere(next) && !next.matches(`${CONTROL}, .notices`) ? next : holder;
}

function give(element: HTMLElement): void {
  if (element.tabIndex < 0 && !element.hasAttribute("tabindex")) {
    element.tabIndex = -1;
    element.toggleAttribute("data-holds-focus", true);
    const release = (): void => ["tabindex", "data-holds-focus"].forEach((name) => element.removeAttribute(name));
    element.addEventListener("blur", () => document.hasFocus() && release(), { once: true });
  }
  element.focus({ preventScroll: true });
}

/**
 * When the focused element is removed or disabled, the focus goes to what stands in its place; from a notice or a
 * dialog, back to the page. A screen that moves the focus itself has a frame's time to do so first.
 */
export function keepFocus(): void {
  let last: Trail = [];
  let onPage: Trail = [];
  let frame = 0;

  function mend(): void {
    frame = 0;
    const lost = last[0]?.element;
    if (!lost || isThere(lost) || ![document.body, lost].includes(document.activeElement!)) return;
    const overlay = last.find(({ element }) => element.matches(OVERLAY))?.element;
    const leaves = overlay && !(overlay.matches("dialog") && isThere(overlay));
    const heir = leaves ? (document.querySelector<HTMLElement>("dialog[open]") ?? heirOf(onPage)) : heirOf(last);
    // A tablet would open its keyboard for a field.
    const typed = heir?.matches("input, textarea") && matchMedia("(pointer: coarse)").matches;
    const holder = typed ? heir!.parentElement! : heir;
    give(holder?.closest("main, header, section, dialog") ? holder : document.querySelector("main")!);
  }

  addEventListener("focusin", ({ target }) => {
    if (!(target instanceof Element)) return;
    last = trailOf(target);
    if (!target.closest(OVERLAY)) onPage = last;
  });
  addEventListener("pointerdown", ({ target }) => {
    if (!last[0]?.element.contains(target as Node)) last = [];
  });
  new MutationObserver(() => {
    const element = last[0]?.element;
    if (element && (element !== document.activeElement || element.closest(":disabled, [inert]")))
      frame ||= requestAnimationFrame(mend);
  }).observe(document.body, { subtree: true, childList: true, attributeFilter: ["disabled", "inert", "hidden"] });
}
