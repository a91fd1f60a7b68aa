/** The frame of a page: the bar at its top, its heading, and the tab's title. */
import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { address } from '../address.js';
import { waiting } from '../state.js';

type Links = readonly (readonly [name: string, title: string])[];

const OWN_PAGES: Links = [
  ['profile', 'Record'],
  ['teams', 'Teams'],
  ['controls', 'Controls'],
];
const SECTIONS: Links = [
  ['find', 'Find a match'],
  ['missions', 'Missions'],
  ['leaderboard', 'Leaderboard'],
  ['profile', 'Profile'],
];

const linksTo = (links: Links) =>
  links.map(([name, title]) => (
    <a href={`#${name}`} aria-current={address.value.has(name) ? 'page' : undefined}>
      {title}
    </a>
  ));

/** Leads from one of the player's own pages to the others. */
export const OwnPages = () => (
  <nav class="tabs" aria-label="Your pages">
    {linksTo(OWN_PAGES)}
  </nav>
);

/** Names the tab, and gives a heading that takes the keyboard's focus, so that a screen reader says where it is. */
export function useHeading(title: string) {
  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => {
    scrollTo(0, 0);
    heading.current?.focus({ preventScroll: true });
  }, []);
  useLayoutEffect(() => {
    document.title = `${title} · hogstep`;
    return () => void (document.title = 'hogstep');
  }, [title]);
  return heading;
}

/** Reminds a player who looks at other pages that a match may be found at any moment. */
export const QueueReminder = () =>
  waiting.value && !address.value.has('find') ? (
    <p class="reminder">
      You are waiting for a rated match. <a href="#find">Back to the queue</a>
    </p>
  ) : null;

interface PageProps {
  title: string;
  /** Beside the heading. */
  tools?: ComponentChildren;
  look?: string;
  /** In a room, a link would lead out of it. */
  withoutLinks?: boolean;
  children: ComponentChildren;
}

export function Page({ title, tools, look = '', withoutLinks, children }: PageProps) {
  return (
    <>
      <header class="top">
        {withoutLinks ? (
          <b class="logo">hogstep</b>
        ) : (
          <>
            <a class="logo" href="#">
              hogstep
            </a>
            <nav aria-label="Sections">{linksTo(SECTIONS)}</nav>
          </>
        )}
      </header>
      <main class={`page ${look}`}>
        {!withoutLinks && <QueueReminder />}
        <header class="row wrap">
          <h1 class="grow" tabIndex={-1} ref={useHeading(title)}>
            {title}
          </h1>
          {tools}
        </header>
        {children}
      </main>
    </>
  );
}

export const Waiting = ({ children }: { children: string }) => (
  <main>
    <p class="waiting" role="status">
      {children}
    </p>
  </main>
);
