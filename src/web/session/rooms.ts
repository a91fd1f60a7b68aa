/** The ways into a room, and the screen of its match. */
import {
  missionSettings,
  type BotName,
  type Client,
  type Match,
  type RoomSetup,
  type SitOptions,
  type Ticket,
} from '../../client/index.js';
import { epilogueOf } from '../lobby/epilogue.js';
import {
  campaignOf,
  campaignVariables,
  missionOf,
  missionProgress,
  recordProgress,
  TUTORIAL,
} from '../missions/progress.js';
import { showStatus } from '../notices.js';
import { LiveScreen } from '../play/live.js';
import { Sounds } from '../play/sounds.js';
import { plain, teams } from '../player.js';
import { isRefusal } from '../refusal.js';
import { namedTeams, squad } from '../squads.js';
import { launching, setStage, stage } from '../state.js';
import { connection, onEachClient } from './session.js';

/** One who plays alone keeps nobody waiting. */
const ALONE = { visibility: 'unlisted', onAbandon: 'forfeit', graceMs: 600_000 } as const;

let chime: Sounds | undefined;

onEachClient((client, chat) => {
  // The client forgets its room and its match before it tells that it has left them.
  let playing: { mission: string; match: Match } | undefined;
  const note = () => {
    const [mission, { match }] = [missionOf(client), client];
    playing = mission && match ? { mission, match } : undefined;
  };
  const keepProgress = () => playing && recordProgress(playing.mission, playing.match);
  client.on('turn', keepProgress);
  client.on('result', keepProgress);
  client.on('removed', () => {
    keepProgress();
    playing = undefined;
  });
  client.on('matchFound', () => {
    // The player may be in another window by now.
    chime ??= new Sounds();
    chime.hear({ type: 'suddenDeath' }, undefined);
    // Should this fail, the match is played with the queue's own team.
    void sit(client, client.team!, { lineup: teams.value[0] ?? squad(client.team!) }).catch(() => undefined);
  });
  client.on('match', () => {
    note();
    showStatus();
    if (stage.value instanceof LiveScreen) return;
    const [mission, title] = [playing?.mission, client.room!.name];
    const restart = mission === undefined ? undefined : () => playMission(mission, title);
    setStage(() => new LiveScreen(client, { chat, epilogue: epilogueOf(client, playMission), restart }));
  });
});

/** A client that is in no room and no queue. */
export async function idleClient(): Promise<Client> {
  const client = await connection();
  if (client.ladder.waiting) await client.ladder.leave();
  if (client.room) await client.leaveRoom();
  return connection();
}

/** A player who is muted may bring no team, but still plays. */
async function sit(client: Client, team: number | undefined, options: SitOptions): Promise<void> {
  await client.sit(team, options).catch((error: unknown) => {
    if (!isRefusal(error) || error.code !== 'muted') throw error;
    return client.sit(team, { ...options, lineup: null });
  });
}

/** Each further seat gets the next of the player's teams. */
export const sitDown = (client: Client, team?: number, also = false): Promise<void> =>
  sit(client, team, { also, lineup: teams.value[also ? client.teams.length : 0] });

/** Puts the player's teams, as they now are, into the seats that they have. */
export async function bringTeams(client: Client): Promise<void> {
  for (const [at, team] of client.teams.entries())
    await sit(client, team, { lineup: teams.value[at] ?? null });
}

/** Starts a match with no stop in its lobby. `setup` is asked once the last room is left, with its progress kept. */
async function launch(
  setup: () => RoomSetup,
  fillSeats: (client: Client) => Promise<unknown>,
): Promise<void> {
  launching.value = true;
  try {
    const client = await idleClient();
    await client.createRoom({ ...ALONE, ...setup() });
    try {
      await fillSeats(client);
      if (client.team !== null) await client.ready().finally(() => showStatus());
      await client.start();
    } catch (error) {
      await client.leaveRoom().catch(() => undefined);
      throw error;
    }
  } finally {
    launching.value = false;
  }
}

export const startWithBots = (bot: BotName, plays: boolean): Promise<void> =>
  launch(
    () => ({ name: plays ? 'Against a bot' : 'Bots', settings: { teams: namedTeams() } }),
    async (client) => {
      await (plays ? sitDown(client) : client.addBot('level1'));
      await client.addBot(bot);
    },
  );

export function playMission(script: string, title: string): Promise<void> {
  const campaign = campaignOf(script);
  const settings = () =>
    missionSettings(script, {
      player: teams.value[0] ?? squad(0),
      missionVariables: missionProgress.value[script]?.variables,
      campaignVariables: campaign ? campaignVariables.value[campaign] : undefined,
    });
  const scored = !campaign && script !== TUTORIAL;
  return launch(
    () => ({ name: plain(title) || 'Mission', scored, settings: settings() }),
    async (client) => {
      // Some missions give their player several teams.
      for (const { team, bot } of client.room!.seats) if (!bot) await client.sit(team, { also: true });
    },
  );
}

export async function openRoom(): Promise<void> {
  const client = await idleClient();
  await client.createRoom({ settings: { teams: namedTeams() } });
  await sitDown(client);
}

/** Opens a lobby whose match goes on from a moment of a stored one. */
export async function playOnFrom(match: string, tick: number): Promise<void> {
  const client = await idleClient();
  await client.createRoom({ name: 'Play on', visibility: 'unlisted', from: { match, tick } });
}

/** With `sits`, it takes an open seat if there is one. Otherwise it watches. */
export async function enterRoom(id: string, { password = '', sits = true } = {}): Promise<void> {
  const client = await idleClient();
  const room = await client.joinRoom(id, password || undefined);
  if (sits && client.team === null && room.phase === 'lobby' && room.openSeats > 0) await sitDown(client);
}

export async function resumeSeat(ticket: Ticket): Promise<void> {
  await (await idleClient()).resume(ticket);
}
