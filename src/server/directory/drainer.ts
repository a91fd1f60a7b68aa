import { messageOf } from '../../encoding/errors.js';
import type { Services } from '../services.js';
import type { Directory } from './directory.js';
import type { RoomRegistry } from './registry.js';

const STEP_EVERY_MS = 500;

/**
 * Empties a node that stays alive, so that stopping it disturbs nobody. Its rooms go to other nodes as those
 * have space. Where there is none, or no other node, their matches play on here to the end.
 */
export class Drainer {
  private readonly waiting: (() => void)[] = [];
  private step: Promise<void> | undefined;
  private cancelStep = () => {};

  constructor(
    private readonly services: Pick<Services, 'clock' | 'log'>,
    private readonly registry: RoomRegistry,
    private readonly directory: Pick<Directory, 'shedRooms'>,
  ) {}

  /** The matches that a stop would interrupt. A room that is on its way here or away may have one. */
  get matches(): number {
    const { rooms, recovering, leaving } = this.registry;
    const playing = [...rooms.values()].filter(({ record }) => record.phase === 'playing');
    return playing.length + recovering.size + leaving.size;
  }

  /** Resolves once no match runs here and no room can be given away, or the drain is cancelled. */
  start(): Promise<void> {
    const { registry } = this;
    if (registry.stopping) return Promise.resolve();
    if (!registry.draining) {
      registry.draining = true;
      this.services.log.info({ rooms: registry.rooms.size, matches: this.matches }, 'draining');
      this.step ??= this.takeStep();
    }
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  /** Resolves once no room is half-way to another node. */
  async cancel(): Promise<void> {
    this.registry.draining = false;
    this.cancelStep();
    this.release();
    await this.step;
  }

  private async takeStep(): Promise<void> {
    const { clock, log } = this.services;
    const given = await this.directory.shedRooms().catch((error: unknown) => {
      log.warn({ cause: messageOf(error) }, 'rooms were not handed over');
      return 0;
    });
    this.step = undefined;
    if (!this.registry.draining) return;
    if (given === 0 && this.matches === 0 && this.waiting.length > 0) {
      log.info('drained');
      this.release();
    }
    this.cancelStep = clock.after(STEP_EVERY_MS, () => void (this.step = this.takeStep()));
  }

  private release(): void {
    for (const resolve of this.waiting.splice(0)) resolve();
  }
}
