import { HogstepError } from '../../encoding/errors.js';
import type { BotName, Seat } from '../../protocol/shapes.js';
import type { Prepared } from '../jobs/jobs.js';

export const isOpen = (seat: Seat): boolean => seat.member === null && seat.bot === null;

export const seatsOf = ({ seats }: { seats: readonly Seat[] }, { id }: { id: number }): Seat[] =>
  seats.filter(({ member }) => member === id);

/** A player's own team goes with the player. */
export function free(seat: Seat): void {
  seat.member = null;
  delete seat.lineup;
  delete seat.missedTurns;
}

/** A seat for each team. Those who sat before keep their places, where those still exist. */
export function seatsFor(teams: Prepared['teams'], before: readonly Seat[] = []): Seat[] {
  return teams.map(({ name, clan, botLevel }, team) => {
    const scripted = botLevel > 0;
    const kept = scripted || before[team]?.scripted ? undefined : before[team];
    const bot = scripted ? (`level${botLevel}` as BotName) : (kept?.bot ?? null);
    return { team, name, clan, member: kept?.member ?? null, bot, scripted, lineup: kept?.lineup };
  });
}

export function seatAt(seats: readonly Seat[], team: number): Seat {
  const seat = seats[team];
  if (!seat)
    throw new HogstepError('no_such_seat', `the match has teams 0 to ${seats.length - 1}, not ${team}`);
  return seat;
}

/** The seat of a team, or the first that is open. Throws if it is taken. */
export function openSeat(seats: readonly Seat[], team: number | undefined): Seat {
  const seat = team === undefined ? seats.find(isOpen) : seatAt(seats, team);
  if (!seat || !isOpen(seat)) {
    throw new HogstepError('seat_taken', seat ? `the seat of ${seat.name} is taken` : 'every seat is taken');
  }
  return seat;
}
