import { HogstepError, messageOf } from '../../encoding/errors.js';
import type { Services } from '../services.js';
import type { Sanction, Speaker } from './records.js';

/** Nodes tell each other of a change at once. This is for a message that was lost. */
const POLL_MS = 10_000;

type Subject = Pick<Speaker, 'address'> & { player?: string | undefined };

export function refusalOf({ kind, reason, endsAt }: Sanction): HogstepError {
  const code = kind === 'ban' ? 'banned' : 'muted';
  return new HogstepError(
    code,
    `you are ${code} on this server${endsAt ? ` until ${endsAt}` : ''}: ${reason}`,
  );
}

/** This node's copy of the bans and mutes, so that no connection or chat line waits for the database. */
export class Sanctions {
  private bySubject = new Map<string, Sanction[]>();
  private version: string | undefined;
  private refreshing = Promise.resolve();
  private cancelPoll = () => {};
  private isStopped = false;

  /** @param onChange Sends away those who are banned now. */
  constructor(
    private readonly services: Pick<Services, 'community' | 'clock' | 'log'>,
    private readonly onChange: () => void,
  ) {}

  /** The one that lasts longest. */
  find(kind: Sanction['kind'], { player, address }: Subject): Sanction | undefined {
    if (this.bySubject.size === 0) return undefined;
    const endOf = ({ endsAt }: Sanction) => (endsAt === null ? Infinity : Date.parse(endsAt));
    return [player, address]
      .flatMap((key) => this.bySubject.get(`${kind} ${key}`) ?? [])
      .filter((sanction) => endOf(sanction) > Date.now())
      .reduce<Sanction | undefined>((a, b) => (a && endOf(a) >= endOf(b) ? a : b), undefined);
  }

  requireFree(kind: Sanction['kind'], subject: Subject): void {
    const sanction = this.find(kind, subject);
    if (sanction) throw refusalOf(sanction);
  }

  /** Reads them again if they have changed. While the database is away, the last that were read hold. */
  refresh(): Promise<void> {
    const { community, clock, log } = this.services;
    if (!community.isKept) return Promise.resolve();
    return (this.refreshing = this.refreshing.then(async () => {
      this.cancelPoll();
      if (this.isStopped) return;
      await this.load().catch((error: unknown) =>
        log.warn({ cause: messageOf(error) }, 'the bans were not read'),
      );
      if (!this.isStopped) this.cancelPoll = clock.after(POLL_MS, () => void this.refresh());
    }));
  }

  stop(): void {
    this.isStopped = true;
    this.cancelPoll();
  }

  private async load(): Promise<void> {
    const { moderation } = this.services.community;
    const version = await moderation.sanctionsVersion();
    if (version === this.version) return;
    const bySubject = new Map<string, Sanction[]>();
    for (const sanction of await moderation.sanctionsInForce()) {
      for (const subject of [sanction.player, sanction.address].filter((each) => each !== null)) {
        const key = `${sanction.kind} ${subject}`;
        bySubject.set(key, [...(bySubject.get(key) ?? []), sanction]);
      }
    }
    [this.bySubject, this.version] = [bySubject, version];
    this.onChange();
  }
}
