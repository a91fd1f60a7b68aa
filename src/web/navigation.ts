import { fragmentOf, setAddress } from './address.js';
import { attempt } from './notices.js';
import { currentToken } from './player.js';
import { client, room, setStage } from './state.js';

/** Makes the page fit its address, which a link, the Back button or the player has changed. */
export async function followAddress(): Promise<void> {
  const { token, ...wanted } = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  if (token) currentToken.value = token;
  const here = room.value;
  // A new token alone is no reason to leave the room.
  if (token && here && Object.keys(wanted).length === 0) wanted.room = here.id;
  if (client.value?.status === 'closed') [client.value, room.value] = [undefined, undefined];
  if (here && room.value && wanted.room !== here.id) {
    const plays = here.phase === 'playing' && client.value?.team !== null;
    if (plays && !confirm('Leave this match?')) wanted.room = here.id;
    else await attempt(() => client.value?.leaveRoom());
  }
  if (!room.value) setStage(undefined);
  setAddress(fragmentOf(room.value ? { room: room.value.id } : wanted));
}
