/** The small controls that all screens share. Each has a visible label, and works by keyboard. */
import { useSignal } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { attempt } from '../notices.js';

interface ButtonProps {
  /** A refusal by the server is shown as a toast. */
  action: () => unknown;
  /** Classes: `primary`, `danger`, `quiet`, `small`, `large`. */
  look?: string;
  name?: string;
  /** For a button whose text doesn't say enough by itself. */
  label?: string;
  pressed?: boolean;
  disabled?: boolean;
  children: ComponentChildren;
}

/** It does nothing while its action runs. It is not `disabled` then, which would cost it the keyboard's focus. */
export function Button({ action, look, name, label, pressed, disabled, children }: ButtonProps) {
  const busy = useSignal(false);
  const run = () => {
    if (busy.value || disabled) return;
    busy.value = true;
    void attempt(action).finally(() => (busy.value = false));
  };
  return (
    <button
      type="button"
      class={look}
      name={name}
      aria-label={label}
      aria-pressed={pressed}
      aria-disabled={busy.value || disabled}
      onClick={run}
    >
      {children}
    </button>
  );
}

export type Choices<T> = readonly (readonly [value: T, label: string])[];

/** Choices that are their own labels. */
export const named = <T extends string | number>(values: readonly T[], unit = ''): Choices<T> =>
  values.map((value) => [value, `${value}${unit}`]);

interface SelectProps<T> {
  label: string;
  value: T;
  choices: Choices<T>;
  choose: (value: T) => unknown;
  /** Leaves the label to screen readers. */
  bare?: boolean;
  disabled?: boolean;
}

/** A value that is not among the choices is shown all the same. After a refusal it shows `value` again. */
export function Select<T extends string | number | null>({
  label,
  value,
  choices,
  choose,
  bare,
  disabled,
}: SelectProps<T>) {
  const pending = useSignal<{ value: T } | undefined>(undefined);
  const all: Choices<T> = choices.some(([each]) => each === value)
    ? choices
    : [...choices, [value, `${value}`]];
  const change = (index: number) => {
    const mine = (pending.value = { value: all[index]![0] });
    void attempt(() => choose(mine.value)).finally(() => {
      if (pending.value === mine) pending.value = undefined;
    });
  };
  const select = (
    <select
      name={label}
      disabled={disabled}
      aria-label={bare ? label : undefined}
      value={(pending.value ?? { value }).value ?? ''}
      onChange={({ currentTarget }) => change(currentTarget.selectedIndex)}
    >
      {all.map(([each, text]) => (
        <option key={each} value={each ?? ''}>
          {text}
        </option>
      ))}
    </select>
  );
  return bare ? (
    select
  ) : (
    <label>
      {label}
      {select}
    </label>
  );
}

interface FieldProps {
  label: string;
  value: string | number;
  /** Called for each keystroke. */
  input?: (text: string) => void;
  /** Called on Enter, or when the field is left. */
  commit?: (text: string) => unknown;
  name?: string;
  kind?: 'text' | 'search' | 'password' | 'number';
  placeholder?: string;
  maxLength?: number;
  min?: number;
  max?: number;
  step?: 'any';
  /** Takes the keyboard's focus when it appears. */
  autofocus?: boolean;
  /** Leaves the label to screen readers. */
  bare?: boolean;
  disabled?: boolean;
}

/** What is being typed stays, whatever becomes of `value` meanwhile. */
export function Field({
  label,
  value,
  input,
  commit,
  name = label,
  kind = 'text',
  bare,
  autofocus,
  ...limits
}: FieldProps) {
  const draft = useSignal<string | undefined>(undefined);
  const element = useRef<HTMLInputElement>(null);
  // The attribute counts only as a dialog opens, and not for a field that appears within it later.
  useLayoutEffect(() => void (autofocus && element.current!.focus()), []);
  const finish = (text: string) =>
    void attempt(() => commit?.(text)).finally(() => {
      if (draft.value === text) draft.value = undefined;
    });
  // Preact types each kind of input apart, and takes no union of them.
  const type = kind as 'text';
  const field = (
    <input
      {...limits}
      ref={element}
      autofocus={autofocus}
      type={type}
      name={name}
      aria-label={bare ? label : undefined}
      autocomplete="off"
      value={draft.value ?? value}
      onInput={({ currentTarget }) => {
        if (commit) draft.value = currentTarget.value;
        input?.(currentTarget.value);
      }}
      onChange={({ currentTarget }) => finish(currentTarget.value)}
    />
  );
  return bare ? (
    field
  ) : (
    <label>
      {label}
      {field}
    </label>
  );
}

export function Check(props: { label: string; checked: boolean; change: (checked: boolean) => unknown }) {
  return (
    <label class="check">
      <input
        type="checkbox"
        name={props.label}
        checked={props.checked}
        onChange={({ currentTarget }) => void attempt(() => props.change(currentTarget.checked))}
      />
      {props.label}
    </label>
  );
}

/** A form that runs its action on Enter, or by a button of type `submit`. */
export function Form(props: { action: () => unknown; look?: string; children: ComponentChildren }) {
  const busy = useRef(false);
  const submit = (event: Event) => {
    event.preventDefault();
    if (busy.current) return;
    busy.current = true;
    void attempt(props.action).finally(() => (busy.current = false));
  };
  return (
    <form class={props.look} onSubmit={submit}>
      {props.children}
    </form>
  );
}
