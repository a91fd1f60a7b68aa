/** What lies over a live match: its buttons, its menu, the chat, the weapons and the results. */
import { replayUrl } from '../downloads.js';
import { Button } from '../ui/controls.js';
import { Mount } from '../ui/parts.js';
import { labelOf, showsTouch } from './controls/actions.js';
import { TouchButtons } from './controls/touch.js';
import type { LiveMatch } from './live-match.js';
import { Overlays } from './overlays.js';
import { People, spectatorCount } from './people.js';
import { Results } from './results.js';
import { Propose, RoomNotes, Votes } from './room-notes.js';
import { WeaponMenu } from './weapon-menu.js';

/** What a newcomer needs for a first shot, in one line. */
function FirstKeys() {
  const hints = [
    [`${labelOf('left')} ${labelOf('right')}`, 'walk'],
    [`${labelOf('up')} ${labelOf('down')}`, 'aim'],
    [`Hold ${labelOf('attack')}`, 'fire'],
    [labelOf('weapons'), 'weapons'],
    [labelOf('longJump'), 'jump'],
    [labelOf('menu'), 'more'],
  ];
  return (
    <p class="first-keys">
      {hints.map(([key, does]) => (
        <span key={does}>
          <kbd>{key}</kbd> {does}
        </span>
      ))}
    </p>
  );
}

function LiveResults({ live }: { live: LiveMatch }) {
  const { client, options, report, forfeits } = live;
  const { host, matchId, seats, queue, votes = [] } = live.room.value;
  const hasCompany = seats.some(({ member }) => member !== null && member !== client.member);
  return (
    <Results
      match={client.match ?? live.playhead.match}
      summary={live.result.value!}
      report={report}
      inputs={forfeits}
      nameOf={(team) => live.nameOf(team)}
    >
      <Mount element={options.epilogue} />
      <div role="status">
        <Votes live={live} />
      </div>
      <div class="row">
        {live.teams.length > 0 &&
          !options.restart &&
          votes.length === 0 &&
          (hasCompany || host !== client.member) && (
            <Propose
              live={live}
              kind="rematch"
              look={host === client.member || queue ? undefined : 'primary'}
            >
              Offer a rematch
            </Propose>
          )}
        {options.restart ? (
          <Button action={options.restart}>Restart</Button>
        ) : (
          host === client.member && (
            <Button look="primary" action={() => client.rematch()}>
              Play again
            </Button>
          )
        )}
        {matchId !== null && (
          <>
            <a class="button" href={`#replay=${matchId}`}>
              Watch the replay
            </a>
            <a class="button" href={replayUrl(matchId)} download="">
              Save it
            </a>
          </>
        )}
        <Button action={() => client.leaveRoom()}>Leave</Button>
      </div>
    </Results>
  );
}

export function LiveOverlays({ live }: { live: LiveMatch }) {
  const { client, stage, options } = live;
  const { plays, isHeard, extras } = live.turn.value;
  const isOver = live.result.value !== undefined;
  const contends = live.teams.length > 0 && !isOver;
  const room = live.room.value;
  const hasCompany = room.seats.some(({ member }) => member !== null && member !== client.member);
  const pauseLabel = live.pause.value ? 'Resume' : hasCompany ? 'Ask for a pause' : 'Pause';
  const showPeople = () => (stage.panel.value = 'people');
  const leave = () => (!contends || confirm('Leave this match?')) && client.leaveRoom();
  const fromMenu = (action: () => unknown) => () => {
    stage.panel.value = undefined;
    // The dialog gives the focus back as it closes, which must not undo the action.
    stage.element.querySelector('dialog')?.close();
    return action();
  };
  const menu = (
    <>
      <Votes live={live} />
      {contends && <Button action={fromMenu(() => live.togglePause())}>{pauseLabel}</Button>}
      <Button action={fromMenu(() => live.act('chat', true))}>Chat</Button>
      <Button action={showPeople}>Players and spectators</Button>
      {contends && hasCompany && room.seats.every(({ bot }) => bot === null) && (
        <Propose live={live} kind="draw">
          Offer a draw
        </Propose>
      )}
      {options.restart && <Button action={fromMenu(options.restart)}>Restart</Button>}
      {contends && !options.restart && (
        <Button action={fromMenu(() => confirm('Give up this match?') && client.surrender())}>
          Surrender
        </Button>
      )}
      <Button look="danger" action={leave}>
        Leave the match
      </Button>
      <small>{Math.round(client.roundTripMs)} ms to the server and back</small>
    </>
  );
  const tools = (
    <>
      {spectatorCount(room) > 0 && (
        <Button look="roomy" action={showPeople}>
          {spectatorCount(room)} watching
        </Button>
      )}
      {contends && !hasCompany && <Button action={() => live.togglePause()}>{pauseLabel}</Button>}
      {!isOver && (
        <Button look="roomy" action={leave}>
          Leave
        </Button>
      )}
    </>
  );
  const isNew = plays && !live.hasAttacked.value && !options.restart && !showsTouch.value;
  return (
    <Overlays
      stage={stage}
      look={isOver ? 'live over' : 'live'}
      tools={tools}
      menu={menu}
      notes={
        <>
          {!isOver && <RoomNotes live={live} />}
          {isNew && <FirstKeys />}
        </>
      }
    >
      <div class="talk">
        <Mount element={options.chat.element} />
      </div>
      {showsTouch.value && contends && <TouchButtons act={stage.act} idle={!isHeard} extras={extras} />}
      {plays && stage.panel.value === 'weapons' && stage.view?.active && (
        <WeaponMenu view={stage.view} choose={(weapon) => live.choose(weapon)} />
      )}
      {isOver && <LiveResults live={live} />}
      {stage.panel.value === 'people' && <People live={live} />}
    </Overlays>
  );
}
