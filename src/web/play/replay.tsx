import { render } from 'preact';
import type { Replay } from '../../client/index.js';
import type { ReplayOptions } from '../stage-options.js';
import { Playback } from './playback.js';
import { ReplayOverlays } from './replay-overlays.js';

/** A replay with its overlays, as the shell shows it. */
export class ReplayScreen extends Playback {
  constructor(replay: Replay, options: ReplayOptions) {
    super(replay, options);
    render(<ReplayOverlays screen={this} />, this.element);
  }

  override close(): void {
    render(null, this.element);
    super.close();
  }
}
