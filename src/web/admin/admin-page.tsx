/** The operator's page. It has no powers of its own: all goes through the admin routes, with the token typed in. */
import { useSignal } from '@preact/signals';
import { fragmentOf, setAddress } from '../address.js';
import { toast } from '../notices.js';
import { adminToken } from '../player.js';
import { isRefusal, Refusal } from '../refusal.js';
import { Button, Field, Form, Select, type Choices } from '../ui/controls.js';
import { useLoad } from '../ui/hooks.js';
import { Page } from '../ui/page.js';
import { Figures, Panel, Pending, Tabs } from '../ui/parts.js';
import { capitalised } from '../words.js';
import { call, REFRESH_MS } from './api.js';
import { Load, useSampling } from './load.js';
import { Bans, Log, Players, Reports, Rooms, sanctioning } from './moderation.js';
import { SanctionDialog } from './sanction-dialog.js';

const COUNTDOWNS: Choices<number | null> = [
  [null, 'None'],
  [60, 'A minute'],
  [300, '5 minutes'],
  [900, '15 minutes'],
  [3600, 'An hour'],
];

function Announcing() {
  const [text, seconds] = [useSignal(''), useSignal<number | null>(null)];
  async function announce() {
    await call('announcement', 'POST', { text: text.value, seconds: seconds.value ?? undefined });
    toast('it is announced');
  }
  return (
    <Panel title="Announcement">
      <Form look="stack" action={announce}>
        <Field
          label="For every player to read"
          name="announcement"
          maxLength={500}
          value={text.value}
          input={(typed) => (text.value = typed)}
        />
        <div class="row fields">
          <Select
            label="Countdown"
            value={seconds.value}
            choices={COUNTDOWNS}
            choose={(value) => (seconds.value = value)}
          />
          <button type="submit" class="primary">
            Announce
          </button>
          <Button
            look="quiet"
            action={() => call('announcement', 'DELETE').then(() => toast('it is withdrawn'))}
          >
            Withdraw
          </Button>
        </div>
      </Form>
    </Panel>
  );
}

function Draining() {
  const state = useLoad(
    'drain',
    () => call<{ draining: boolean; rooms: number; matches: number }>('drain'),
    REFRESH_MS,
  );
  if (!state.value) return <Pending of={state} />;
  const { draining, rooms, matches } = state.value;
  const toggle = () =>
    (draining || confirm('Take no new rooms on this node?')) &&
    call('drain', draining ? 'DELETE' : 'POST').then(state.reload);
  return (
    <Panel
      title="This node"
      tools={
        <Button look={draining ? 'primary' : 'danger'} action={toggle}>
          {draining ? 'Take rooms again' : 'Drain'}
        </Button>
      }
    >
      <Figures of={{ State: draining ? 'Draining' : 'Serving', Rooms: rooms, Matches: matches }} />
      <p class="note">
        A node that drains takes no new rooms. Once it has no matches, stopping it interrupts nobody.
      </p>
    </Panel>
  );
}

const Server = ({ isAdmin }: { isAdmin: boolean }) => (
  <>
    {isAdmin && (
      <div class="cards">
        <Draining />
        <Announcing />
      </div>
    )}
    <Load />
  </>
);

const TABS = { server: Server, reports: Reports, players: Players, rooms: Rooms, bans: Bans, log: Log };
type Tab = keyof typeof TABS;

function Desk({ tab }: { tab: Tab }) {
  useSampling();
  // A moderator's token doesn't open this route. It is asked once, since each refusal counts as a wrong guess.
  const { value: drain } = useLoad('role', () => call('drain'));
  const Shown = TABS[tab];
  const tabs = (Object.keys(TABS) as Tab[]).map((each) => [each, capitalised(each)] as const);
  return (
    <>
      <Tabs
        label="Parts of this page"
        tabs={tabs}
        current={tab}
        choose={(admin) => setAddress(fragmentOf({ admin }))}
      />
      <Shown isAdmin={drain !== undefined} />
      {sanctioning.value && (
        <SanctionDialog {...sanctioning.value} close={() => (sanctioning.value = undefined)} />
      )}
    </>
  );
}

function SignIn() {
  const typed = useSignal('');
  async function signIn() {
    const token = typed.value.trim();
    if (!/^[ -~]+$/.test(token)) throw new Refusal('unauthorized', 'that is not a token');
    await call('rooms?limit=1', 'GET', undefined, token).catch((error: unknown) => {
      if (!isRefusal(error)) throw error;
      const words = {
        not_found: 'this server was started without an admin token',
        unauthorized: 'that token is wrong',
      };
      throw new Refusal(error.code, words[error.code as keyof typeof words] ?? error.message);
    });
    adminToken.value = token;
  }
  return (
    <Form look="panel door" action={signIn}>
      <Field
        label="The admin's or a moderator's token"
        name="token"
        kind="password"
        value={typed.value}
        input={(text) => (typed.value = text)}
      />
      <button type="submit" class="primary">
        Sign in
      </button>
      <p class="note">It is kept until you close this tab.</p>
    </Form>
  );
}

export function AdminPage({ tab }: { tab: string }) {
  const signOut = (
    <Button look="quiet" action={() => (adminToken.value = undefined)}>
      Sign out
    </Button>
  );
  return (
    <Page title="Admin" tools={adminToken.value && signOut}>
      {adminToken.value ? <Desk tab={Object.hasOwn(TABS, tab) ? (tab as Tab) : 'server'} /> : <SignIn />}
    </Page>
  );
}
