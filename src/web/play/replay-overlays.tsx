/** What lies over a replay: the bar that steers it, its menu and its results. */
import { toast } from '../notices.js';
import { Button, named, Select } from '../ui/controls.js';
import { clockTime } from '../words.js';
import { Overlays } from './overlays.js';
import { SPEEDS, type Playback } from './playback.js';
import { Results } from './results.js';
import { BetterTurnNote, ReviewDialog } from './review.js';

function Transport({ screen }: { screen: Playback }) {
  const { paused, speed, replay } = screen;
  const { seconds, turn } = screen.place.value;
  const turns = replay.turnResults.map(
    ({ turn, team }) => [turn, `Turn ${turn}: ${screen.nameOf(team)}`] as const,
  );
  const time = `${clockTime(seconds * 1000)} / ${clockTime(replay.result.ticks)}`;
  return (
    <div class="transport panel" role="group" aria-label="Replay">
      <Button action={() => (paused.value = !paused.value)}>{paused.value ? 'Play' : 'Pause'}</Button>
      <Select
        bare
        label="Speed"
        value={speed.value}
        choices={named(SPEEDS, '×')}
        choose={(value) => (speed.value = value)}
      />
      {turns.length > 0 && (
        <Select
          bare
          label="Turn"
          value={turns[Math.max(turn, 0)]![0]}
          choices={turns}
          choose={(chosen) => screen.goToTurn(turns.findIndex(([each]) => each === chosen))}
        />
      )}
      <input
        type="range"
        aria-label="Time"
        aria-valuetext={time}
        min={0}
        max={Math.ceil(replay.result.ticks / 1000)}
        value={seconds}
        onInput={({ currentTarget }) => screen.seek(currentTarget.valueAsNumber * 1000)}
        onPointerUp={({ currentTarget }) => currentTarget.blur()}
      />
      <small>{time}</small>
    </div>
  );
}

async function copyLink(link: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(link);
    toast('the link to this moment is copied');
  } catch {
    // A page that is not served securely has no clipboard.
    prompt('The link to this moment', link);
  }
}

export function ReplayOverlays({ screen }: { screen: Playback }) {
  const { stage, replay, cursor, report } = screen;
  const { leave, stored } = screen.options;
  const isOver = screen.ended.value;
  const improved = screen.improved.value;
  const review = <Button action={() => screen.openReview()}>Review</Button>;
  const buttons = (look?: string) => (
    <>
      {stored && (
        <Button look={look} action={() => copyLink(stored.linkTo(screen.tick))}>
          Link to this moment
        </Button>
      )}
      {stored && !isOver && (
        <Button look={look} action={() => stored.playOnFrom(screen.tick)}>
          Play on from here
        </Button>
      )}
    </>
  );
  const tools = (
    <>
      {buttons('wide')}
      {!isOver && review}
      {!isOver && (
        <Button look="roomy" action={leave}>
          Leave
        </Button>
      )}
    </>
  );
  const menu = (
    <>
      {buttons()}
      <Button look="danger" action={leave}>
        Leave the replay
      </Button>
      <small>Attack pauses, left and right go from turn to turn, and up and down change the speed.</small>
    </>
  );
  return (
    <Overlays
      stage={stage}
      look={isOver ? 'replay over' : 'replay'}
      tools={tools}
      menu={menu}
      notes={improved && <BetterTurnNote screen={screen} turn={improved} />}
    >
      <Transport screen={screen} />
      {stage.panel.value === 'review' && <ReviewDialog screen={screen} />}
      {isOver && (
        <Results
          match={cursor.match}
          summary={replay.result}
          report={report}
          inputs={replay.inputs}
          nameOf={(team) => screen.nameOf(team)}
        >
          <div class="row">
            <Button look="primary" action={() => screen.seek(0)}>
              Watch again
            </Button>
            {review}
            <Button action={leave}>Leave</Button>
          </div>
        </Results>
      )}
    </Overlays>
  );
}
