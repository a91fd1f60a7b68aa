import { constants, gzipSync } from 'node:zlib';
import { HogstepError } from '../encoding/errors.js';
import { encodeReplay, RULES_VERSION, summarise, type Match, type MatchSettings } from '../match/index.js';
import { loadBot, type LoadedBot } from '../node/bots/load-bot.js';
import type { BotLimits } from '../node/bots/source.js';
import { contentWarnings } from '../node/folders/content-warnings.js';
import type { DataFolders } from '../node/folders/data-folders.js';
import { writeFile } from '../node/write-file.js';
import { LandTracker } from '../protocol/land-patches.js';
import { ChangeFinder, plainView, type PlainView } from '../protocol/view-changes.js';
import { rulesFor } from '../rules/index.js';
import { Episode, type Pause, type Player } from './episode.js';
import { landGrid, painterOf } from './pictures.js';
import type { Request, Reset } from './requests.js';

export interface Content {
  folders: DataFolders;
  settings: Pick<MatchSettings, 'map' | 'scripts'>;
}

export interface EnvironmentOptions {
  /** Finds a map and scripts by their names, or by their places on disk. */
  findContent(map: string | undefined, scripts: string[]): Content;
  limits: BotLimits;
  /** Told of doubtful content, and of what the bots do wrong. */
  warn(text: string): void;
}

/** An episode, with what is kept to describe it. */
interface Current {
  episode: Episode;
  bots: LoadedBot[];
  folders: DataFolders;
  grid: Reset['grid'];
  /** It knows the view as it was last sent. */
  finder?: ChangeFinder<PlainView>;
  /** Of the land when its grid was last sent. */
  fingerprint?: string;
  land?: LandTracker;
  paint?: ReturnType<typeof painterOf>;
}

const base64 = (bytes: Uint8Array) =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString('base64');

const gzip = (bytes: Uint8Array) => gzipSync(bytes, { strategy: constants.Z_RLE });

/** The name of each team's bot, with null for the learner, and the team in the learner's own seat. */
function seating(match: Match, { seat, opponents }: Reset): { names: (string | null)[]; team: number } {
  const { teams } = match.view();
  const seats = [...teams.keys()].filter((team) => teams[team]!.botLevel === 0);
  const team = seats[seat];
  if (team === undefined) {
    throw new HogstepError('bad_argument', `there is no seat ${seat}: the match has ${seats.length}, from 0`);
  }
  const others = seats.filter((other) => other !== team);
  if (opponents.length !== 1 && opponents.length !== others.length) {
    const counts = `${opponents.length} opponents for ${others.length} other seat(s)`;
    throw new HogstepError('bad_argument', `there are ${counts}: give one for each, or one for all`);
  }
  const nameOf = (each: number) => opponents[opponents.length === 1 ? 0 : others.indexOf(each)] ?? null;
  const names = teams.map(({ botLevel }, each) =>
    botLevel > 0 ? `level${botLevel}` : each === team ? null : nameOf(each),
  );
  return { names, team };
}

const closeAll = (bots: readonly LoadedBot[]) => Promise.all(bots.map((bot) => bot.close()));

/**
 * The Node.js half of a reinforcement-learning environment: it plays one episode after another, and answers
 * each request with plain data. A request that fails leaves the present episode as it was.
 */
export class Environment {
  readonly #options: EnvironmentOptions;
  /** Folders keep the maps that they have decoded, which is most of what a first reset costs. */
  readonly #contents = new Map<string, Content>();
  #current: Current | undefined;

  constructor(options: EnvironmentOptions) {
    this.#options = options;
  }

  async answer(request: Request): Promise<object> {
    if (request.type === 'reset') return this.#reset(request);
    const current = this.#current;
    if (!current) throw new HogstepError('wrong_phase', 'there is no episode yet: reset first');
    const { episode } = current;
    switch (request.type) {
      case 'step': {
        const pause = episode.step(request.choice);
        if (!pause) throw new HogstepError('match_over', 'the match is over: reset first');
        return this.#describe(current, await pause);
      }
      case 'land':
        current.land ??= new LandTracker(episode.match, gzip);
        return {
          land: Array.from(current.land.patches(), (patch) => ({ ...patch, pixels: base64(patch.pixels) })),
        };
      case 'render':
        current.paint ??= painterOf(episode.match, current.folders);
        return { pixels: base64(current.paint(request.width, request.height)) };
      case 'save':
        writeFile(request.file, encodeReplay(episode.replay()));
        return {};
    }
  }

  /** Ends the processes of the episode's bots. */
  async close(): Promise<void> {
    await closeAll(this.#current?.bots ?? []);
    this.#current = undefined;
  }

  #create({ map, scripts, settings: given, rules = RULES_VERSION }: Reset): [Match, DataFolders] {
    const key = JSON.stringify([map, scripts]);
    const known = this.#contents.get(key);
    const content = known ?? this.#options.findContent(map, scripts);
    const { folders } = content;
    const settings = { ...content.settings, ...given };
    const match = rulesFor(rules).create(settings, folders);
    if (match.outcome?.status === 'aborted') throw new HogstepError('script_aborted', match.outcome.reason);
    if (!known) for (const text of contentWarnings(folders, match, settings)) this.#options.warn(text);
    this.#contents.set(key, content);
    return [match, folders];
  }

  async #reset(request: Reset): Promise<object> {
    const [match, folders] = this.#create(request);
    const { names, team } = seating(match, request);
    const bots: LoadedBot[] = [];
    const players: Player[] = [];
    try {
      for (const name of names) {
        if (name === null || name === 'idle') players.push(name ?? 'learner');
        else players.push(bots[bots.push(await loadBot(name, this.#options.limits)) - 1]!);
      }
    } catch (error) {
      await closeAll(bots);
      throw error;
    }
    await this.close();
    const onFault = (of: number, message: string) => this.#options.warn(`bot ${names[of]}: ${message}`);
    const episode = new Episode(match, players, onFault);
    this.#current = { episode, bots, folders, grid: request.grid };
    return { ownTeam: team, ...this.#describe(this.#current, await episode.start()) };
  }

  #describe(current: Current, { team, view, illegal }: Pause): object {
    const { match } = current.episode;
    const fingerprint = view.land.fingerprint();
    const size = fingerprint === current.fingerprint ? undefined : current.grid;
    current.fingerprint = fingerprint;
    const plain = plainView(view, team === null ? [] : [team]);
    const changes = current.finder?.changesTo(plain);
    current.finder ??= new ChangeFinder(plain);
    return {
      team,
      ...(changes ? { changes } : { view: plain }),
      illegal,
      grid: size && base64(landGrid(view.land, size)),
      summary: match.outcome ? summarise(match) : null,
    };
  }
}
