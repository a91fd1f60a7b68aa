/** Puts a replay on the stage. */
import { openReplay } from '../../client/index.js';
import { linkTo, returnToLastPage } from '../address.js';
import { download, replayUrl } from '../downloads.js';
import { ReplayScreen } from '../play/replay.js';
import { room, setStage } from '../state.js';
import { playOnFrom } from './rooms.js';

function leave(): void {
  setStage(undefined);
  returnToLastPage();
}

export async function watchFile(bytes: Uint8Array): Promise<void> {
  const replay = await openReplay(bytes);
  if (!room.value) setStage(() => new ReplayScreen(replay, { leave }));
}

/** `isWanted` is asked once the replay has come, since the player may have gone elsewhere meanwhile. */
export async function watchStored(
  id: string,
  startTick: number | undefined,
  isWanted: () => boolean,
): Promise<void> {
  const response = await download(replayUrl(id));
  const replay = await openReplay(new Uint8Array(await response.arrayBuffer()));
  const stored = {
    id,
    linkTo: (tick: number) => linkTo({ replay: id, tick }),
    playOnFrom: (tick: number) => playOnFrom(id, tick),
  };
  if (isWanted()) setStage(() => new ReplayScreen(replay, { leave, startTick, stored }));
}
