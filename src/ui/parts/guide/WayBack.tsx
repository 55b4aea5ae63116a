import { useEffect, useState, type ReactNode, type RefObject } from "react";
import { t } from "../../../words/t";

/** Floats over the page while the guide is scrolled out of view. */
export function WayBack({ to }: { to: RefObject<HTMLElement | null> }): ReactNode {
  const [isFar, setFar] = useState(false);
  useEffect(() => {
    const observer = new IntersectionObserver((seen) => setFar(!seen.at(-1)!.isIntersecting), {
      rootMargin: "-60px 0px 0px",
    });
    observer.observe(to.current!);
    return () => observer.disconnect();
  }, [to]);
  function goBack(): void {
    scrollTo(0, 0);
    to.current!.focus();
  }
  return (
    isFar && (
      <button type="button" className="guide-back" onClick={goBack}>
        <span aria-hidden>↑</span> {t("First steps")}
      </button>
    )
  );
}
