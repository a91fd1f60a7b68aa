import { useSignal } from '@preact/signals';
import { toast } from '../notices.js';
import { Refusal } from '../refusal.js';
import { Check, Field, Form, Select, type Choices } from '../ui/controls.js';
import { Dialog } from '../ui/dialog.js';
import { capitalised } from '../words.js';
import { call, type Sanction, type Speaker } from './api.js';

const [HOUR, DAY] = [3600, 86_400];
const DURATIONS: Choices<number | null> = [
  [HOUR, 'An hour'],
  [DAY, 'A day'],
  [7 * DAY, 'A week'],
  [30 * DAY, '30 days'],
  [null, 'With no end'],
];

/** Without `of`, the operator types in whom it is for. */
export interface Sanctioning {
  kind: Sanction['kind'];
  of?: Partial<Speaker>;
  done?: () => unknown;
}

/** Bans or mutes a player, an address, or both. */
export function SanctionDialog({ kind, of, done, close }: Sanctioning & { close: () => void }) {
  const [player, address] = [useSignal(of?.player ?? ''), useSignal(of?.address ?? '')];
  // An id that begins with t lasts only as long as its connection.
  const byAddress = useSignal(!of || (of.player?.startsWith('t') ?? false));
  const [reason, seconds] = [useSignal(''), useSignal<number | null>(DAY)];
  async function impose() {
    if (!reason.value.trim()) throw new Refusal('bad_request', 'give a reason');
    await call(`${kind}s`, 'POST', {
      player: player.value.trim() || undefined,
      address: (byAddress.value && address.value.trim()) || undefined,
      reason: reason.value,
      seconds: seconds.value ?? undefined,
    });
    toast(`the ${kind} is in force`);
    close();
    await done?.();
  }
  return (
    <Dialog title={`${capitalised(kind)} ${of?.name ?? 'somebody'}`} close={close}>
      <Form action={impose}>
        {!of && <Field label="Player's id" value={player.value} input={(text) => (player.value = text)} />}
        {!of && <Field label="Address" value={address.value} input={(text) => (address.value = text)} />}
        <Field
          label="Reason, which the player is told"
          name="reason"
          autofocus={!!of}
          maxLength={500}
          value={reason.value}
          input={(text) => (reason.value = text)}
        />
        <Select
          label="For how long"
          value={seconds.value}
          choices={DURATIONS}
          choose={(value) => (seconds.value = value)}
        />
        {of?.address && (
          <Check
            label={`Also everybody at ${of.address}`}
            checked={byAddress.value}
            change={(on) => (byAddress.value = on)}
          />
        )}
        <button type="submit" class="danger">{`Impose the ${kind}`}</button>
      </Form>
    </Dialog>
  );
}
