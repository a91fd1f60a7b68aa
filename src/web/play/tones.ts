/** A few sounds made from oscillators and noise, for a server whose data folders have none. */
import type { MatchEvent } from '../../client/index.js';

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

function noiseOf({ sampleRate }: BaseAudioContext, seconds: number): AudioBuffer {
  const buffer = new AudioBuffer({ sampleRate, length: Math.ceil(sampleRate * seconds) });
  const samples = buffer.getChannelData(0);
  for (let at = 0; at < samples.length; at++) samples[at] = Math.random() * 2 - 1;
  return buffer;
}

export function playTone(type: MatchEvent['type'], output: AudioNode): void {
  const [tone, { context }] = [TONES[type], output];
  if (!tone) return;
  const [start, end] = [context.currentTime, context.currentTime + tone.seconds];
  const fading = new GainNode(context);
  fading.gain.setValueAtTime(2 * tone.gain, start).exponentialRampToValueAtTime(0.001, end);
  const filter = new BiquadFilterNode(context, { frequency: 4000 });
  const source =
    tone.wave === 'noise'
      ? new AudioBufferSourceNode(context, { buffer: noiseOf(context, tone.seconds) })
      : new OscillatorNode(context, { type: tone.wave });
  const { frequency } = source instanceof OscillatorNode ? source : filter;
  frequency.setValueAtTime(tone.fromHz, start).exponentialRampToValueAtTime(tone.toHz, end);
  source.connect(filter).connect(fading).connect(output);
  source.start();
  source.stop(end);
}
