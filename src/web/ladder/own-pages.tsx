/** The player's own pages: their record and identity, their teams, and their controls. */
import { useSignal } from '@preact/signals';
import type { Profile } from '../../client/index.js';
import { TeamEditor } from '../editors/team-editor.js';
import { toast } from '../notices.js';
import { ControlSettings } from '../play/controls/settings.js';
import { identity, MAX_NAME_LENGTH, plain, playerName } from '../player.js';
import { idleClient } from '../session/rooms.js';
import { connection } from '../session/session.js';
import { Button, Field, Form } from '../ui/controls.js';
import { Dialog } from '../ui/dialog.js';
import { useLoad } from '../ui/hooks.js';
import { OwnPages, Page } from '../ui/page.js';
import { Panel, Pending } from '../ui/parts.js';
import { HISTORY_LENGTH, PlayerRecord } from './profile.js';

function Identity({ profile, changed }: { profile: Profile; changed: () => void }) {
  const [name, asks] = [useSignal(profile.name ?? playerName.value ?? ''), useSignal(false)];
  async function rename() {
    await (await connection()).ladder.rename(plain(name.value));
    playerName.value = plain(name.value);
    toast('that is now your name on the ladder');
    changed();
  }
  async function erase() {
    await (await idleClient()).ladder.erase();
    // With the old secret, the server could tell that the next matches are the same player's.
    [identity.value, playerName.value, name.value, asks.value] = ['', undefined, '', false];
    toast('your identity is erased');
    changed();
  }
  return (
    <Panel title="Your identity">
      <Form look="row fields" action={rename}>
        <Field
          label="Name on the ladder"
          maxLength={MAX_NAME_LENGTH}
          value={name.value}
          input={(text) => (name.value = text)}
        />
        <button type="submit">Rename</button>
      </Form>
      <div class="row wrap">
        <p class="note grow">
          {profile.id.startsWith('g')
            ? "This browser keeps the secret by which the server knows you. If you clear the site's data, you start anew."
            : 'The server knows you by your sign-in.'}
        </p>
        <Button look="danger" action={() => (asks.value = true)}>
          Erase my identity
        </Button>
      </div>
      {asks.value && (
        <Dialog title="Erase your identity?" close={() => (asks.value = false)}>
          <p>The server forgets your name, ratings, scores and history. This can't be undone.</p>
          <p class="note">Your teams, presets and progress in missions are in this browser, and stay.</p>
          <Button look="danger" action={erase}>
            Erase it for good
          </Button>
        </Dialog>
      )}
    </Panel>
  );
}

export function OwnProfilePage() {
  const profile = useLoad('own', async () => (await connection()).ladder.profile());
  const history = useLoad('own', async () => (await connection()).ladder.history({ limit: HISTORY_LENGTH }));
  const changed = () => [profile, history].forEach(({ reload }) => reload());
  return (
    <Page title={profile.value?.name ?? 'Your profile'} look="narrow" tools={<OwnPages />}>
      {profile.value ? (
        <>
          <PlayerRecord profile={profile.value} history={history} />
          <Identity profile={profile.value} changed={changed} />
        </>
      ) : (
        <Pending of={profile} />
      )}
    </Page>
  );
}

export const TeamsPage = () => (
  <Page title="Your teams" look="narrow" tools={<OwnPages />}>
    <TeamEditor />
  </Page>
);

export const ControlsPage = () => (
  <Page title="Controls" look="narrow" tools={<OwnPages />}>
    <section class="panel" aria-label="Keys, touch and sound">
      <ControlSettings />
    </section>
  </Page>
);
