/** The dialog in which other players are looked up, ignored or reported. */
import { useSignal } from '@preact/signals';
import type { Client } from '../../client/index.js';
import { fragmentOf } from '../address.js';
import { toast } from '../notices.js';
import { ignored, isIgnored, playerId } from '../player.js';
import { Refusal } from '../refusal.js';
import { Button, Field, Form } from './controls.js';
import { Dialog } from './dialog.js';
import { Empty, Entry, Name } from './parts.js';

export interface Person {
  /** A server of release 1 gives none. */
  player?: string;
  name: string;
}

type Known = Required<Person>;

function ReportForm({
  of,
  connection,
  done,
}: {
  of: Known;
  connection: () => Promise<Client>;
  done: () => void;
}) {
  const reason = useSignal('');
  async function send() {
    if (!reason.value.trim()) throw new Refusal('bad_request', 'say what has happened');
    await (await connection()).report(of.player, reason.value);
    toast('the moderators have your report');
    done();
  }
  return (
    <Form action={send}>
      <p>
        The moderators get your words about{' '}
        <b>
          <Name of={of.name} />
        </b>
        , with the chat and the match.
      </p>
      <Field
        label="What happened?"
        name="reason"
        autofocus
        maxLength={500}
        value={reason.value}
        input={(text) => (reason.value = text)}
      />
      <button type="submit" class="danger">
        Send the report
      </button>
    </Form>
  );
}

interface PeopleProps {
  /** Anybody may be in it more than once, and the player too. */
  people: readonly Person[];
  connection: () => Promise<Client>;
  close: () => void;
}

export function PeopleDialog({ people, connection, close }: PeopleProps) {
  const accused = useSignal<Known | undefined>(undefined);
  const others = [...people, ...ignored.value].filter(
    (each): each is Known => !!each.player && each.player !== playerId.value,
  );
  async function toggle({ player, name }: Known) {
    const ignores = !isIgnored(player);
    await (await connection()).ignore(player, ignores);
    ignored.value = ignores
      ? [...ignored.value, { player, name }]
      : ignored.value.filter((each) => each.player !== player);
  }
  const entry = (person: Known) => (
    <Entry
      key={person.player}
      title={<Name of={person.name} />}
      detail={isIgnored(person.player) && 'You ignore them'}
    >
      {!person.player.startsWith('t') && (
        <a href={fragmentOf({ player: person.player })} target="_blank">
          Profile
        </a>
      )}
      <Button look="quiet" action={() => toggle(person)}>
        {isIgnored(person.player) ? 'Listen again' : 'Ignore'}
      </Button>
      <Button look="quiet" action={() => (accused.value = person)}>
        Report
      </Button>
    </Entry>
  );
  return (
    <Dialog title={accused.value ? 'Report a player' : 'People'} close={close}>
      {accused.value ? (
        <ReportForm of={accused.value} connection={connection} done={close} />
      ) : others.length === 0 ? (
        <Empty>Nobody else is here.</Empty>
      ) : (
        <ul class="listing">{[...new Map(others.map((each) => [each.player, each])).values()].map(entry)}</ul>
      )}
    </Dialog>
  );
}
