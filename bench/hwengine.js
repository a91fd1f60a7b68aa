/** The demos that the benchmarks replay on Hedgewars 1.0's engine. */
import fs from 'node:fs';
import { playOnHedgewars } from '../scripts/hedgewars/frontend.js';
import { kindOf, unframed } from '../scripts/hedgewars/messages.js';

const LONGEST_SECONDS = 120;

/** Each is a list of messages. They are matches of level-1 bots, two teams of four, on Bamboo. */
export function demosOf(name) {
  const folder = new URL('demos/', import.meta.url);
  const files = fs.readdirSync(folder).filter((file) => file.startsWith(`${name}-`));
  return files.map((file) => unframed(fs.readFileSync(new URL(file, folder))).messages);
}

/** A demo that ends where play would begin. */
export const setUpOf = (demo) =>
  demo.slice(
    0,
    demo.findIndex((message) => !'Te'.includes(kindOf(message))),
  );

export const onGeneratedLand = (demo, seed) =>
  demo
    .flatMap((message) => {
      const [command] = String(message).split(' ');
      return { emap: [], etheme: ['etheme Nature'], eseed: [`eseed ${seed}`] }[command] ?? [message];
    })
    .map((message) => Buffer.from(message));

export const replayOnEngine = (demo) => playOnHedgewars({ demo, timeoutSeconds: LONGEST_SECONDS });
