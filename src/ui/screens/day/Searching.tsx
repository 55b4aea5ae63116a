import { useEffect, useState, type ReactNode } from "react";
import { t } from "../../../words/t";

const TICK_MS = 200;

export function Searching({ name, began, seconds }: { name: string; began: number; seconds: number }): ReactNode {
  const [now, setNow] = useState(began);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), TICK_MS);
    return () => clearInterval(timer);
  }, []);
  return <progress aria-label={t("Searching {name}", { name })} max={seconds} value={(now - began) / 1000} />;
}
