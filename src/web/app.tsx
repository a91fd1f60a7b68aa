/** Shows the screen that fits the connection and the address. */
import { address } from './address.js';
import { HomePage } from './home/home-page.js';
import { InvitationPage, ReplayLink } from './home/links.js';
import { LeaderboardPage } from './ladder/leaderboard-page.js';
import { PlayerPage } from './ladder/profile.js';
import { admin, Lazy, online } from './lazy.js';
import { NoticeBoard } from './notices.js';
import { launching, room, stage } from './state.js';
import { Waiting } from './ui/page.js';
import { Mount } from './ui/parts.js';

type Online = Awaited<ReturnType<typeof online>>;
const whenOnline = (page: (part: Online) => preact.VNode) => <Lazy from={online}>{page}</Lazy>;

/** By the name that the address has. Each is given that name's value. */
const PAGES: Readonly<Record<string, (value: string) => preact.VNode>> = {
  room: (id) => <InvitationPage key={id} id={id} />,
  replay: (id) => <ReplayLink key={`${address.value}`} id={id} tick={Number(address.value.get('tick'))} />,
  leaderboard: (queue) => <LeaderboardPage queue={queue} />,
  player: (id) => <PlayerPage key={id} id={id} />,
  missions: (kind) => whenOnline(({ MissionsPage }) => <MissionsPage kind={kind} />),
  find: (queue) =>
    whenOnline(({ FindPage }) => <FindPage queue={queue} party={address.value.get('party')} />),
  profile: () => whenOnline(({ OwnProfilePage }) => <OwnProfilePage />),
  teams: () => whenOnline(({ TeamsPage }) => <TeamsPage />),
  controls: () => whenOnline(({ ControlsPage }) => <ControlsPage />),
  admin: (tab) => (
    <Lazy key="admin" from={admin}>
      {({ AdminPage }) => <AdminPage tab={tab} />}
    </Lazy>
  ),
};

function Screen() {
  if (stage.value) {
    return (
      <main>
        <Mount element={stage.value.element} />
      </main>
    );
  }
  if (launching.value) return <Waiting>Setting the match up…</Waiting>;
  if (room.value) return whenOnline(({ RoomPage }) => <RoomPage />);
  const name = Object.keys(PAGES).find((each) => address.value.has(each));
  return name ? PAGES[name]!(address.value.get(name)!) : <HomePage />;
}

export const App = () => (
  <>
    <Screen />
    <NoticeBoard />
  </>
);
