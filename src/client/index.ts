import type { ClientOptions } from './client-types.js';
import { Client } from './client.js';
import { dialWebSocket, socketUrl } from './socket.js';
import { systemClock } from '../clock/system-clock.js';

export { Bundle, type FileHash } from '../content/bundle.js';
export { ContentFile, type ContentSource } from '../content/file.js';
export { decodeImage, type Image } from '../content/image.js';
export { readTheme, type Theme } from '../content/theme.js';
export { HogstepError } from '../encoding/errors.js';
export { AMMO_SET_NAMES, decodeReplay, describeWeapon, RULES_VERSION, SCHEME_NAMES } from '../match/index.js';
export { SOUND_NAMES, SPRITE_NAMES, WEAPON_NAMES } from '../match/display-view.js';
export type {
  ActiveView,
  AmmoView,
  Area,
  DisplayView,
  GearName,
  GearView,
  HogView,
  Input,
  Key,
  LandView,
  MatchConfig,
  MatchEvent,
  MatchSettings,
  MatchSummary,
  MatchView,
  MissionPanel,
  Replay,
  Scenery,
  TeamView,
  TimedInput,
  TurnResult,
  VisualGear,
  WeaponInfo,
  WeaponName,
} from '../match/index.js';
export * from '../match/editing.js';
export type { ReplayPlayer } from '../match/schemas.js';
export type {
  HistoryEntry,
  LeaderboardEntry,
  Lineup,
  LobbyLine,
  Profile,
  QueueInfo,
  RatingChange,
  ScoreEntry,
  Vote,
  VoteKind,
} from '../protocol/community.js';
export { ContentMismatchError } from '../protocol/content-check.js';
export type {
  BotName,
  Catalogue,
  FileMismatch,
  Frame,
  RoomInfo,
  RoomListing,
  RoomOptions,
  Seat,
} from '../protocol/shapes.js';
export {
  loadRules,
  Match,
  openReplay,
  playReplay,
  ReplayCursor,
  RULES_VERSIONS,
  rulesFor,
  sceneryOf,
  type CursorOptions,
  type Rules,
} from '../rules/index.js';
export { reviewReplay } from '../review/index.js';
export type { BestTurn, Gain, Review, ReviewOptions, TurnReview } from '../review/index.js';
export { attachBot, type AttachOptions } from './attach-bot.js';
export { browserCache } from './browser-cache.js';
export type {
  Announcement,
  ChatMessage,
  ClientEvents,
  ClientOptions,
  RoomSetup,
  SitOptions,
  Ticket,
} from './client-types.js';
export type { Client } from './client.js';
export type { ContentCache, Download } from './content.js';
export { newIdentity } from './identity.js';
export type { Ladder, QueueOptions, Waiting } from './ladder.js';
export type { ConnectionStatus } from './link.js';
export type { InputRefusal } from './outgoing.js';
export { Playhead, type PlayheadEvents, type PlayheadOptions } from './playhead.js';

/** Connects to a server by its http:// or ws:// address. */
export async function connect(address: string, options: ClientOptions = {}): Promise<Client> {
  return new Client(dialWebSocket(socketUrl(address)), systemClock, options).open();
}
