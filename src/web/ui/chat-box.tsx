import { useSignal } from '@preact/signals';
import type { ComponentChildren, Ref } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Client } from '../../client/index.js';
import { isIgnored } from '../player.js';
import { Button, Form } from './controls.js';
import { Name } from './parts.js';
import { PeopleDialog, type Person } from './people.js';

/** Without a name, it is a script's or the page's own. */
export interface ChatLine extends Partial<Person> {
  text: string;
  to?: string;
}

interface ChatBoxProps {
  lines: readonly ChatLine[];
  whenEmpty?: string;
  say: (text: string) => Promise<void>;
  connection: () => Promise<Client>;
  /** Those who are there, whether they have spoken or not. */
  present?: readonly Person[];
  field?: Ref<HTMLInputElement>;
  /** Goes before the field. */
  children?: ComponentChildren;
}

/** The lines of a chat and the field to add to them, for an element of the class `chat`. */
export function ChatBox({ lines, whenEmpty, say, connection, present = [], field, children }: ChatBoxProps) {
  const [draft, showsPeople] = [useSignal(''), useSignal(false)];
  const [log, follows] = [useRef<HTMLDivElement>(null), useRef(true)];
  useLayoutEffect(
    () => void (follows.current && log.current!.scrollTo(0, log.current!.scrollHeight)),
    [lines],
  );
  const onScroll = () => {
    const { scrollHeight, scrollTop, clientHeight } = log.current!;
    follows.current = scrollHeight - scrollTop - clientHeight < 24;
  };
  async function send() {
    const text = draft.value.trim();
    [draft.value, follows.current] = ['', true];
    await say(text).catch((error: unknown) => {
      draft.value ||= text;
      throw error;
    });
  }
  const speakers = lines.flatMap(({ player, name }) => (name === undefined ? [] : { player, name }));
  return (
    <>
      <div class="log" role="log" aria-label="Chat lines" tabIndex={0} ref={log} onScroll={onScroll}>
        {lines.length === 0 && whenEmpty && <small>{whenEmpty}</small>}
        {lines
          .filter(({ player }) => !isIgnored(player))
          .map((line) => (
            <p key={'at' in line ? `${line.player} ${line.at as string} ${line.text}` : line}>
              {line.to && line.to !== 'all' && <small>{`[${line.to === 'clan' ? 'side' : line.to}] `}</small>}
              {line.name !== undefined && (
                <b>
                  <Name of={line.name} />{' '}
                </b>
              )}
              {line.text}
            </p>
          ))}
      </div>
      <Form look="row" action={send}>
        {children}
        <input
          ref={field}
          class="grow"
          aria-label="Chat"
          placeholder="Say something"
          enterKeyHint="send"
          autocomplete="off"
          maxLength={500}
          value={draft.value}
          onInput={({ currentTarget }) => (draft.value = currentTarget.value)}
        />
        <Button look="quiet" action={() => (showsPeople.value = true)}>
          People
        </Button>
      </Form>
      {showsPeople.value && (
        <PeopleDialog
          people={[...present, ...speakers.toReversed()]}
          connection={connection}
          close={() => (showsPeople.value = false)}
        />
      )}
    </>
  );
}
