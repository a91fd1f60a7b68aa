import { render } from 'preact';
import type { Client } from '../../client/index.js';
import type { LiveOptions } from '../stage-options.js';
import { LiveMatch } from './live-match.js';
import { LiveOverlays } from './live-overlays.js';

/** A live match with its overlays, as the shell shows it. */
export class LiveScreen extends LiveMatch {
  constructor(client: Client, options: LiveOptions) {
    super(client, options);
    render(<LiveOverlays live={this} />, this.element);
  }

  override close(): void {
    render(null, this.element);
    super.close();
  }
}
