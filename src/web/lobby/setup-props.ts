import type { Catalogue, Client, MatchSettings, RoomInfo } from '../../client/index.js';

/** What each part of the host's form is given. */
export interface SetupProps {
  client: Client;
  room: RoomInfo;
  catalogue: Catalogue;
  /** The form is to be read only: the player is not the host, or the match goes on from a replay. */
  locked: boolean;
  change: (changes: MatchSettings) => Promise<void>;
}
