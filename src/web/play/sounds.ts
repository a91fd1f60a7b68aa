import { SOUND_NAMES, type MatchEvent, type MatchView, type WeaponName } from '../../client/index.js';
import { muted, volume } from './controls/actions.js';
import { fetchBytes } from './scene.js';
import { playTone } from './tones.js';

/** The sounds whose files in the data folders have other names. */
const FILES: Readonly<Record<string, string>> = {
  ...{ Reinforce: 'Reinforcements', Regret: 'Youllregretthat', Cover: 'Takecover', UhOh: 'Uh-oh' },
  ...{ Cake: 'cake2', Shutter: 'shutterclick', Vaporize: 'steam', Whack: 'hammer', EggBreak: 'egg' },
  ...{ DrillRocket: 'drillgun', Resurrector: 'hogchant3', JetpackLaunch: 'ufo', ExtraDamage: 'hell_ugh' },
  ...{ HellishImpact1: 'hell_ooff', HellishImpact2: 'hell_ow', HellishImpact3: 'hell_ugh' },
  HellishImpact4: 'hell_growl',
};
const ATTACKS: Partial<Record<WeaponName, string>> = {
  ...{ shotgun: 'ShotgunFire', deagle: 'Gun', sniperrifle: 'Gun', minigun: 'Minigun', sinegun: 'SineGun' },
  ...{ rope: 'RopeShot', parachute: 'Parachute', jetpack: 'JetpackLaunch', teleport: 'Warp', skip: 'Skip' },
  ...{ whip: 'WhipCrack', baseballbat: 'BaseballBat', firepunch: 'FirePunch1', hammer: 'Whack' },
  ...{ girder: 'Placed', rubber: 'Placed', portalgun: 'PortalShot', mortar: 'Mortar', kamikaze: 'Kamikaze' },
  ...{ airattack: 'Incoming', minestrike: 'Incoming', napalm: 'Incoming', drillstrike: 'Incoming' },
  ...{ dynamite: 'Laugh', mine: 'Laugh', watermelon: 'Melon', hellishbomb: 'Hellish', switch: 'SwitchHog' },
};
/** Many of one sound at once would only be loud. */
const MIN_GAP_SECONDS = 0.08;
/** A sound whose file takes longer to come is left out this time. */
const MAX_LATE_SECONDS = 0.4;
const MAX_FILES = 200;

const fold = (name: string) => name.toLowerCase().replaceAll('_', '');

/** An event's name in `SOUND_NAMES`, and the hog in whose voice it is. */
function soundOf(event: MatchEvent): [name?: string, hog?: number | null] {
  if (event.type === 'sound') return [SOUND_NAMES[event.sound], event.gear];
  if (event.type === 'attack') return [ATTACKS[event.weapon] ?? 'ThrowRelease', event.hog];
  if (event.type === 'damage') return [`Ow${(event.amount % 4) + 1}`, event.hog];
  if (event.type === 'turnStart') return ['YesSir', event.hog];
  if (event.type === 'explosion') return ['Explosion'];
  return event.type === 'suddenDeath' ? ['SuddenDeath'] : [];
}

/** Plays the data folders' sounds and voices. Where the server has none, it plays tones of its own. */
export class Sounds {
  /** The names of the files in `Sounds`. What is not among them is looked for in a voice. */
  files: readonly string[] = [];
  private output: GainNode | undefined;
  private readonly buffers = new Map<string, Promise<AudioBuffer | undefined>>();
  private readonly lastPlayed = new Map<string, number>();

  constructor() {
    // Opening takes several frames' time, which is best spent before the first.
    if (!muted.value && navigator.userActivation.hasBeenActive) this.open();
  }

  hear(event: MatchEvent, view: MatchView | undefined): void {
    const [name, hog] = soundOf(event);
    // Browsers allow sound only once the player has done something.
    if ((!name && event.type !== 'heal') || muted.value || !navigator.userActivation.hasBeenActive) return;
    if (name && event.type !== 'sound' && view?.display.mutedSounds.includes(SOUND_NAMES.indexOf(name)))
      return;
    const output = this.open();
    const [key, now] = [name ?? event.type, output.context.currentTime];
    if (now < (this.lastPlayed.get(key) ?? -1) + MIN_GAP_SECONDS) return;
    this.lastPlayed.set(key, now);
    output.gain.value = Math.min(volume.value / 100, 1) ** 2;
    const speaker = view?.hogs.find(({ id }) => id === hog) ?? view?.active?.hog;
    void this.load(name, speaker && view?.teams[speaker.team]?.voice).then((buffer) => {
      if (output.context.currentTime > now + MAX_LATE_SECONDS || output.context.state === 'closed') return;
      if (!buffer) return playTone(event.type, output);
      const source = new AudioBufferSourceNode(output.context, { buffer });
      source.connect(output);
      source.start();
    });
  }

  close(): void {
    void (this.output?.context as AudioContext | undefined)?.close();
  }

  private open(): GainNode {
    if (this.output) return this.output;
    this.output = new GainNode(new AudioContext());
    this.output.connect(this.output.context.destination);
    return this.output;
  }

  private async load(name: string | undefined, voice = 'Default'): Promise<AudioBuffer | undefined> {
    if (!name || this.files.length === 0) return undefined;
    const stem = FILES[name] ?? name;
    const general = this.files.find((file) => fold(file) === fold(stem));
    if (general) return this.decode(`Sounds/${general}.ogg`);
    // Missions end a voice's name with `_qau` to ask for the player's language.
    const own = /^[\w -]+$/.test(voice) ? voice.replace(/_qau$/, '') : 'Default';
    return (
      (await this.decode(`Sounds/voices/${own}/${stem}.ogg`)) ??
      this.decode(`Sounds/voices/Default/${stem}.ogg`)
    );
  }

  private async decode(path: string): Promise<AudioBuffer | undefined> {
    if (!this.buffers.has(path) && this.buffers.size < MAX_FILES) {
      const decoded = fetchBytes(path).then((bytes) => bytes && this.output!.context.decodeAudioData(bytes));
      this.buffers.set(
        path,
        decoded.catch(() => undefined),
      );
    }
    return this.buffers.get(path);
  }
}
