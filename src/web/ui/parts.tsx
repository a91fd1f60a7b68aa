/** The pieces that pages are laid out from. */
import type { ComponentChildren } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { sentence } from '../notices.js';
import type { Loading } from './hooks.js';

export function Panel(props: {
  title: string;
  tools?: ComponentChildren;
  look?: string;
  children: ComponentChildren;
}) {
  const id = useId();
  return (
    <section class={`panel ${props.look ?? ''}`} aria-labelledby={id}>
      <header class="row wrap">
        <h2 id={id} class="grow">
          {props.title}
        </h2>
        {props.tools}
      </header>
      {props.children}
    </section>
  );
}

/** One line of a listing: a picture, two lines of text, and buttons. */
export function Entry(props: {
  picture?: ComponentChildren;
  title: ComponentChildren;
  detail?: ComponentChildren;
  look?: string;
  /** The colour of its edge. */
  accent?: string;
  children?: ComponentChildren;
}) {
  return (
    <li class={props.look} style={props.accent ? { '--clan': props.accent } : undefined}>
      {props.picture}
      <div class="grow">
        <b>{props.title}</b>
        <small>{props.detail}</small>
      </div>
      <div class="row actions">{props.children}</div>
    </li>
  );
}

export const Empty = ({ children }: { children: ComponentChildren }) => <p class="empty">{children}</p>;

/** Stands in for what has not come yet, or says why it won't. */
export const Pending = ({ of: { failure } }: { of: Loading<unknown> }) => (
  <Empty>{failure ? sentence(failure.message) : 'Loading…'}</Empty>
);

export function Listing<T>(props: {
  of: Loading<T[]>;
  whenEmpty: string;
  children: (item: T) => ComponentChildren;
}) {
  const { value } = props.of;
  if (!value) return <Pending of={props.of} />;
  if (value.length === 0) return <Empty>{props.whenEmpty}</Empty>;
  return <ul class="listing">{value.map(props.children)}</ul>;
}

/** A table that scrolls sideways where the window is too narrow for it. */
export const Table = (props: { label: string; heads: string[]; children: ComponentChildren }) => (
  <div class="scrolls" role="group" aria-label={props.label} tabIndex={0}>
    <table class="table">
      <thead>
        <tr>
          {props.heads.map((head) => (
            <th scope="col">{head}</th>
          ))}
        </tr>
      </thead>
      <tbody>{props.children}</tbody>
    </table>
  </div>
);

export function Tabs<T extends string>(props: {
  label: string;
  tabs: readonly (readonly [value: T, title: string])[];
  current: T;
  choose: (value: T) => void;
}) {
  return (
    <div class="tabs" role="group" aria-label={props.label}>
      {props.tabs.map(([value, title]) => (
        <button
          key={value}
          type="button"
          aria-pressed={value === props.current}
          onClick={() => props.choose(value)}
        >
          {title}
        </button>
      ))}
    </div>
  );
}

/** Shows an element that is not Preact's to draw. */
export function Mount({ element }: { element: HTMLElement }) {
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => holder.current!.replaceChildren(element), [element]);
  return <div class="mount" ref={holder} />;
}

/** Other people's names may run right to left, which must not turn the text around them. */
export const Name = ({ of }: { of: string }) => <bdi>{of}</bdi>;

/** Who played against whom, as in "Ann & Bob v Cat & Dan". */
export function Sides({ players }: { players: readonly { name: string; clan: number }[] }) {
  const sorted = players.toSorted((a, b) => a.clan - b.clan);
  return sorted.map(({ name, clan }, at) => (
    <>
      {at > 0 && (sorted[at - 1]!.clan === clan ? ' & ' : ' v ')}
      <Name of={name} />
    </>
  ));
}

/** A few numbers side by side, each under its name. */
export const Figures = ({ of }: { of: Record<string, string | number> }) => (
  <dl class="figures">
    {Object.entries(of).map(([name, value]) => (
      <div key={name}>
        <dt>{name}</dt>
        <dd>{value}</dd>
      </div>
    ))}
  </dl>
);
