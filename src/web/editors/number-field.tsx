import { toast } from '../notices.js';
import { Field } from '../ui/controls.js';

interface NumberFieldProps {
  label: string;
  /** A whole number, as are `min` and `max`. */
  value: number;
  min: number;
  max: number;
  /** How many of the value's units make one of those that are shown, such as 1000 for seconds. */
  scale?: number;
  bare?: boolean;
  change: (value: number) => void;
}

/** A number out of range becomes the nearest that is allowed, and the player is told. */
export function NumberField({ label, value, min, max, scale = 1, bare, change }: NumberFieldProps) {
  function commit(text: string) {
    const typed = text.trim() === '' ? value : Math.round(Number(text) * scale);
    if (typed < min || typed > max) toast(`${label} must be from ${min / scale} to ${max / scale}`);
    change(Math.min(Math.max(typed, min), max));
  }
  const limits = { min: min / scale, max: max / scale, step: scale > 1 ? ('any' as const) : undefined };
  return <Field {...limits} kind="number" label={label} bare={bare} value={value / scale} commit={commit} />;
}
