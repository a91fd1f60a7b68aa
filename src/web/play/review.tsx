/** A review: each turn with what it gained, beside the best that the bot found. */
import { describeWeapon, type TurnReview } from '../../client/index.js';
import { sentence } from '../notices.js';
import { Button } from '../ui/controls.js';
import { Dialog } from '../ui/dialog.js';
import { capitalised, counted } from '../words.js';
import type { Playback } from './playback.js';

function inWords({
  weapons,
  damageDealt,
  damageTaken,
  healed,
  kills,
  losses,
  score,
  result,
}: TurnReview['played']): string {
  const used = [...new Set(weapons)].map((weapon) => describeWeapon(weapon)?.title).join(', ') || 'No weapon';
  const effects = [
    damageDealt > 0 && `${damageDealt} damage`,
    kills > 0 && counted(kills, 'kill'),
    damageTaken > 0 && `${damageTaken} to itself`,
    losses > 0 && `${counted(losses, 'hog')} lost`,
    healed > 0 && `${healed} healed`,
    score !== 0 && `score ${score > 0 ? '+' : ''}${score}`,
    result && `${result} the match`,
  ];
  return `${used}: ${effects.filter(Boolean).join(', ') || 'no gain'}`;
}

function Row({ screen, turn }: { screen: Playback; turn: TurnReview }) {
  const { grade, played, best, missed } = turn;
  return (
    <li>
      <div class="grow">
        <b>
          Turn {turn.turn}: <bdi>{screen.nameOf(turn.team)}</bdi>
        </b>{' '}
        <span class={`grade ${grade}`}>
          {capitalised(grade)}
          {missed > 0 && ` −${Math.round(missed)}`}
        </span>
        <p>{inWords(played)}</p>
        {best && missed > 0 && <p class="note">Better: {inWords(best)}</p>}
      </div>
      <div class="row">
        <Button look="small" label={`Watch turn ${turn.turn}`} action={() => screen.showTurn(turn, false)}>
          Watch
        </Button>
        {best && missed > 0 && (
          <Button
            look="small primary"
            label={`Better turn ${turn.turn}`}
            action={() => screen.showTurn(turn, true)}
          >
            Better turn
          </Button>
        )}
      </div>
    </li>
  );
}

export function ReviewDialog({ screen }: { screen: Playback }) {
  const { turns, total, review, failure } = screen.reviewer;
  const misses = review.value?.misses.map((number) => turns.value.find(({ turn }) => turn === number)!) ?? [];
  const list = (title: string, rows: TurnReview[]) =>
    rows.length > 0 && (
      <section aria-label={title}>
        <h3>{title}</h3>
        <ol>
          {rows.map((turn) => (
            <Row key={turn.turn} screen={screen} turn={turn} />
          ))}
        </ol>
      </section>
    );
  return (
    <Dialog title="Review" look="review" close={() => (screen.stage.panel.value = undefined)}>
      {failure.value !== undefined ? (
        <p role="alert">The review has stopped. {sentence(failure.value)}</p>
      ) : review.value ? (
        <p role="status">
          {review.value.adviser === 'expert' ? 'The expert bot' : 'The best bot of these older rules'} has
          played {counted(turns.value.length, 'turn')} again.{' '}
          {misses.length === 0 && 'None was much worse than its own.'}
        </p>
      ) : (
        <label>
          {total.value === undefined
            ? 'Starting…'
            : `${turns.value.length} of ${total.value} turns reviewed on this device`}
          <progress max={total.value} value={turns.value.length} />
        </label>
      )}
      {list('Worst misses', misses)}
      {list('All turns', turns.value)}
    </Dialog>
  );
}

/** Says that what is shown never happened. */
export function BetterTurnNote({ screen, turn }: { screen: Playback; turn: TurnReview }) {
  return (
    <div class="room-note better panel">
      <span>
        <b>The better turn {turn.turn}.</b> {inWords(turn.best!)}
      </span>
      <Button look="small" action={() => screen.showTurn(turn, true)}>
        Again
      </Button>
      <Button look="small" action={() => screen.showTurn(turn, false)}>
        As it was played
      </Button>
    </div>
  );
}
