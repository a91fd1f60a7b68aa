import type { MatchEvent } from '../../client/index.js';
import { recall, remember } from '../memory.js';

interface Tone {
  wave: OscillatorType | 'noise';
  fromHz: number;
  toHz: number;
  seconds: number;
  gain: number;
}

const TONES: Partial<Record<MatchEvent['type'], Tone>> = {
  explosion: { wave: 'noise', fromHz: 1400, toHz: 60, seconds: 0.7, gain: 0.5 },
  attack: { wave: 'noise', fromHz: 500, toHz: 3500, seconds: 0.2, gain: 0.15 },
  damage: { wave: 'triangle', fromHz: 620, toHz: 260, seconds: 0.18, gain: 0.12 },
  heal: { wave: 'sine', fromHz: 440, toHz: 1100, seconds: 0.3, gain: 0.12 },
  turnStart: { wave: 'sine', fromHz: 520, toHz: 790, seconds: 0.25, gain: 0.12 },
  suddenDeath: { wave: 'sawtooth', fromHz: 160, toHz: 50, seconds: 1.5, gain: 0.15 },
};
/** Many of one sound at once would only be loud. */
const MIN_GAP_SECONDS = 0.06;

/** Makes a few sounds from oscillators and noise. */
export class Sounds {
  muted = recall('muted') !== undefined;
  private context: AudioContext | undefined;
  private noise: AudioBuffer | undefined;
  private readonly lastPlayed = new Map<Tone, number>();

  toggle(): void {
    this.muted = !this.muted;
    remember('muted', this.muted ? 'yes' : undefined);
  }

  hear({ type }: MatchEvent): void {
    const tone = TONES[type];
    // Browsers allow sound only once the player has done something.
    if (!tone || this.muted || !navigator.userActivation.hasBeenActive) return;
    const context = (this.context ??= new AudioContext());
    const now = context.currentTime;
    if (now < (this.lastPlayed.get(tone) ?? -1) + MIN_GAP_SECONDS) return;
    this.lastPlayed.set(tone, now);
    const volume = new GainNode(context);
    volume.gain.setValueAtTime(tone.gain, now).exponentialRampToValueAtTime(0.001, now + tone.seconds);
    const filter = new BiquadFilterNode(context, { frequency: 4000 });
    const source =
      tone.wave === 'noise'
        ? new AudioBufferSourceNode(context, { buffer: this.noiseFor(context) })
        : new OscillatorNode(context, { type: tone.wave });
    const { frequency } = source instanceof OscillatorNode ? source : filter;
    frequency.setValueAtTime(tone.fromHz, now).exponentialRampToValueAtTime(tone.toHz, now + tone.seconds);
    source.connect(filter).connect(volume).connect(context.destination);
    source.start();
    source.stop(now + tone.seconds);
  }

  close(): void {
    void this.context?.close();
  }

  private noiseFor({ sampleRate }: AudioContext): AudioBuffer {
    if (this.noise) return this.noise;
    this.noise = new AudioBuffer({ sampleRate, length: sampleRate });
    this.noise.copyToChannel(
      Float32Array.from({ length: sampleRate }, () => Math.random() * 2 - 1),
      0,
    );
    return this.noise;
  }
}
