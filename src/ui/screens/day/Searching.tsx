import { useEffect, useState, type ReactNode } from "react";

const TICK_MS = 200;

export function Searching({ label, began, seconds }: { label: string; began: number; seconds: number }): ReactNode {
  const [now, setNow] = useState(began);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), TICK_MS);
    return () => clearInterval(timer);
  }, []);
  return <progress aria-label={label} max={seconds} value={(now - began) / 1000} />;
}
