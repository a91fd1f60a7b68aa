/** Enters a queue for rated matches, alone or with a friend, and waits there. */
import { signal } from '@preact/signals';
import { newIdentity, type QueueInfo, type Waiting } from '../../client/index.js';
import { linkTo, setAddress } from '../address.js';
import { getJson } from '../downloads.js';
import { idleClient } from '../session/rooms.js';
import { waiting } from '../state.js';
import { HogIcon } from '../ui/art.js';
import { Button } from '../ui/controls.js';
import { CopyLink } from '../ui/copy-link.js';
import { useLoad, useNow } from '../ui/hooks.js';
import { NameField } from '../ui/name-field.js';
import { Page } from '../ui/page.js';
import { Entry, Listing, Name, Panel } from '../ui/parts.js';
import { capitalised, clockTime, counted } from '../words.js';

const REFRESH_MS = 4000;
const PARTY_WORD_LENGTH = 12;

/** The word with which the player waits for a friend, and whether they have made it up. */
const party = signal<{ word: string; isOwn: boolean } | undefined>(undefined);

async function enter(queue: string, friends?: typeof party.value): Promise<void> {
  party.value = friends;
  await (await idleClient()).ladder.join(queue, { party: friends?.word });
  setAddress('#find');
}

function Search({ place, queue }: { place: Waiting; queue: QueueInfo | undefined }) {
  useNow();
  return (
    <section class="panel search" aria-label="The queue">
      <div class="hop">
        <HogIcon color={0xf0403a} />
      </div>
      <h2>
        <span role="status">Looking for a match…</span>
      </h2>
      <b class="clock-time" role="timer">
        {clockTime(place.waitedMs)}
      </b>
      <p>
        {capitalised(place.queue)}, as{' '}
        <b>
          <Name of={place.name} />
        </b>{' '}
        with a rating of <b>{place.rating}</b>
      </p>
      {party.value?.isOwn && (
        <>
          <p>Send this to your friend. The search begins once you are both here.</p>
          <CopyLink
            name="link"
            label="Link for your friend"
            link={linkTo({ find: place.queue, party: party.value.word })}
          />
        </>
      )}
      <p class="note">
        {queue?.waiting ? `${counted(queue.waiting, 'player is', 'players are')} in this queue. ` : ''}
        You keep your place while you look at the other pages.
      </p>
      <Button action={idleClient}>Stop looking</Button>
    </section>
  );
}

function QueueEntry({
  queue: { name, teamSize, bots, maps, waiting: count },
  isFirst,
}: {
  queue: QueueInfo;
  isFirst: boolean;
}) {
  const detail = [
    `${teamSize} against ${teamSize}`,
    bots && 'bots may enter',
    maps.length > 0 ? counted(maps.length, 'map') : 'random land',
    count !== null && `${count} waiting`,
  ];
  const picture = (
    <span class="versus">
      {[0xf0403a, 0x4980e1].map((color) => (
        <span>
          {Array.from({ length: Math.min(teamSize, 2) }, () => (
            <HogIcon color={bots && color !== 0xf0403a ? 0x9aa5b8 : color} />
          ))}
        </span>
      ))}
    </span>
  );
  const teamUp = () => enter(name, { word: newIdentity().slice(0, PARTY_WORD_LENGTH), isOwn: true });
  return (
    <Entry picture={picture} title={capitalised(name)} detail={detail.filter(Boolean).join(' · ')}>
      {teamSize > 1 && (
        <Button look="quiet" name={`party ${name}`} action={teamUp}>
          Team up with a friend
        </Button>
      )}
      <Button
        look={isFirst ? 'primary' : ''}
        name={`queue ${name}`}
        label={`Play ${name}`}
        action={() => enter(name)}
      >
        Play
      </Button>
    </Entry>
  );
}

/** `queue` and `party` come from a friend's link. */
export function FindPage({ queue, party: word }: { queue: string; party: string | null }) {
  const place = waiting.value;
  const queues = useLoad('queues', () => getJson<QueueInfo[]>('api/queues'), REFRESH_MS);
  return (
    <Page title="Find a match" look="narrow">
      {queue && word ? (
        <Panel title="A friend wants you on their side">
          <p>Together you enter {capitalised(queue)}, which is rated.</p>
          <div class="row fields">
            <NameField />
            <Button look="primary" action={() => enter(queue, { word, isOwn: false })}>
              Join my friend
            </Button>
          </div>
        </Panel>
      ) : place ? (
        <Search place={place} queue={queues.value?.find(({ name }) => name === place.queue)} />
      ) : (
        <Panel title="Rated matches" look="queues" tools={<NameField />}>
          <Listing of={queues} whenEmpty="This server has no rated matches.">
            {(each) => <QueueEntry key={each.name} queue={each} isFirst={each === queues.value![0]} />}
          </Listing>
          <p class="note">
            You meet players of about your strength. No sign-up is needed: this browser keeps your identity.
          </p>
        </Panel>
      )}
    </Page>
  );
}
