import { pino } from 'pino';
import { expect } from 'vitest';
import { Client } from '../../src/client/client.js';
import { decode, encode } from '../../src/encoding/msgpack.js';
import { HogstepError, playReplay, RULES_VERSION } from '../../src/index.js';
import { PROTOCOL_VERSION } from '../../src/protocol/shapes.js';
import { HostPool } from '../../src/server/host/host-pool.js';
import { Jobs } from '../../src/server/jobs/jobs.js';
import { jobRunner } from '../../src/server/jobs/runner.js';
import { Session } from '../../src/server/gateway/session.js';
import { ServerNode } from '../../src/server/node.js';
import { isLimited, parseSettings } from '../../src/server/settings.js';
import { queuesFrom } from '../../src/server/ladder/queues.js';
import { Community } from '../../src/server/archive/community.js';
import { SqlArchive } from '../../src/server/archive/sql-archive.js';
import { SqliteFile } from '../../src/server/store/sqlite-file.js';
import { SqliteStore } from '../../src/server/store/sqlite.js';
import { bundleOf } from './arena.js';
import { VirtualClock } from './virtual-clock.js';
import { VirtualHost } from './virtual-host.js';

/** A small island on which a match is over in a few turns. Its Lua keeps state that play depends on. */
export const ISLET = `
  local turns = {}
  function onGameInit()
    EnableGameFlags(gfDisableLandObjects)
    MapGen, MapFeatureSize, MinesNum, Explosives = mgDrawn, 1, 1, 0
    TurnTime, Ready, SuddenDeathTurns, WaterRise = 4000, 0, 1, 60
    AddPoint(1000, 1900, 63)
    AddPoint(3000, 1800)
  end
  function onNewTurn()
    turns[{}] = math.random(100)
    local sum = 0
    for _, n in pairs(turns) do sum = (sum * 7 + n) % 200 end
    SetWind(sum - 100)
  end`;

export const ISLET_SETTINGS = { map: 'Islet', seed: 'islet', teams: [{ hogs: 1 }, { hogs: 1 }] };

/** Queues on the island, for `VirtualServer.start`. */
export const ISLET_QUEUES = {
  duel: { maps: ['Islet'], hogs: 1 },
  teams: { maps: ['Islet'], hogs: 1, teamSize: 2 },
  bots: { maps: ['Islet'], hogs: 1, bots: true },
};

export const identityOf = (name) => Buffer.from(name).toString('hex').padEnd(24, '_');

/** The island with turns that last longer than a test, as a file for `VirtualServer.start`. */
export const LONG_TURNS = { 'Maps/Islet/map.lua': ISLET.replace('4000, 0, 1, 60', '200000, 0, 1, 60') };

const EVENTS = `turn result chat removed desync paused status download error match slowed warning
  queue matchFound dropped returned lobbyChat`.split(/\s+/);

/** The real node, rooms, hosts, store and SDK, joined by a network and a clock that the test controls. */
export class VirtualServer {
  links = new Set();
  logs = [];
  turns = [];
  results = [];
  refusals = [];
  busyMs = 0;
  /** Milliseconds for a message, a commit, a job, and a batch to or from a host. */
  delay = { message: () => 1, commit: () => 0, job: () => 1, batch: () => 0 };
  /** The hosts that are alive. */
  hosts = new Set();
  /** What a step of a match costs a host. Infinity is a step that never returns. */
  stepMs = () => 0;
  /** Throws to make a job fail. */
  beforeJob = () => {};
  botWaitsMs = [];
  /** How many times a client's message arrives. */
  copiesOf = () => 1;

  constructor({ files = {}, authenticate, jitter, queues, ...settings } = {}) {
    this.clock = new VirtualClock(jitter);
    this.settings = parseSettings({ threads: 2, workers: 1, ...settings });
    this.authenticate = authenticate;
    this.queues = queuesFrom(queues);
    this.content = bundleOf({ 'Maps/Islet/map.lua': ISLET, ...files });
    this.runJob = jobRunner(
      {
        read: (path) => this.content.read(path),
        catalogue: () => ({ maps: ['Islet'], scripts: [], profiles: [] }),
        warningsFor: () => [],
      },
      (_, work) => (work(), true),
    );
  }

  static async start(options) {
    const server = new VirtualServer(options);
    await server.boot();
    return server;
  }

  /** Starts a process. When it dies, its timers, its jobs and its uncommitted writes die with it. */
  async boot() {
    const life = (this.life = { alive: true });
    const after = (delayMs, action) => this.clock.after(delayMs, () => life.alive && action());
    const clock = { ...this.clock, after };
    const { settings } = this;
    const log = pino({ base: null, level: 'debug' }, { write: (line) => this.logs.push(JSON.parse(line)) });
    this.database ??= await SqliteFile.open();
    this.archive = new SqlArchive(this.database, log);
    this.community = new Community(this.database);
    this.store = new SqliteStore(this.database, this.archive, {
      soon: (commit) => after(this.delay.commit(), commit),
      log,
    });
    this.hosts.clear();
    const run = async (job) => {
      await new Promise((resolve) => after(this.delay.job(job), resolve));
      this.beforeJob(job);
      return structuredClone(await this.runJob(structuredClone(job)));
    };
    const hosts = new HostPool({
      threads: settings.threads,
      maxScriptBytes: settings.maxScriptMebibytes * 2 ** 20,
      isOneUser: (creator) => isLimited(settings, creator),
      spawn: (lane, listener) => new VirtualHost(this, clock, lane, listener),
      soon: (flush) => after(0, flush),
      clock,
      log,
    });
    const services = {
      settings,
      clock,
      store: this.store,
      archive: this.archive,
      community: this.community,
      hosts,
      jobs: new Jobs({ run }, clock, settings.workers, (waitedMs) => this.botWaitsMs.push(waitedMs)),
      log,
      busyMs: () => this.busyMs,
      observer: {
        turn: (event) => this.turns.push(event),
        result: (record) => this.results.push(record),
        refusal: (code) => this.refusals.push(code),
        desync() {},
        tickLag() {},
        botFallback() {},
      },
    };
    this.node = new ServerNode(services, this.authenticate, this.queues);
    await this.node.open();
  }

  crash() {
    this.life.alive = false;
    for (const link of this.links) link.cut();
  }

  get rooms() {
    return this.node.registry.rooms;
  }

  get errors() {
    return this.logs.filter(({ level }) => level >= 50);
  }

  /** Delivers in order, each message after its own delay and the time that its bytes take. */
  pipe(link, bytesPerMs = Infinity) {
    let lastMs = 0;
    return (deliver, bytes = 0, extraMs = 0) => {
      lastMs = Math.max(lastMs, this.clock.now() + this.delay.message()) + bytes / bytesPerMs + extraMs;
      this.clock.after(lastMs - this.clock.now(), () => link.up && deliver());
    };
  }

  /** `user.link` becomes the new connection. `user.offline` makes dialling fail. */
  dial(user) {
    return async (listener) => {
      const { life } = this;
      if (!life.alive || user.offline) throw new HogstepError('unreachable', 'nobody answers');
      const link = (user.link = { up: true, deaf: false });
      const [toServer, toClient] = [this.pipe(link), this.pipe(link, user.bytesPerMs)];
      link.stall = (forMs) => toClient(() => {}, 0, forMs);
      link.cut = (serverNoticesAfterMs = 0) => {
        if (!this.links.delete(link)) return;
        link.up = false;
        this.clock.after(serverNoticesAfterMs, () => life.alive && session.closed());
        this.clock.after(0, listener.onClose);
      };
      this.links.add(link);
      const session = new Session(this.node, {
        address: user.address ?? '127.0.0.1',
        headers: {},
        send: (bytes, isText) => toClient(() => link.deaf || listener.onMessage(bytes, isText), bytes.length),
        ping: () => toClient(() => link.deaf || toServer(() => session.ponged())),
        close: () => toClient(() => link.cut()),
      });
      return {
        send: (bytes, isText) => {
          for (let n = isText ? 1 : this.copiesOf(bytes); n > 0; n--)
            toServer(() => session.receive(bytes, isText));
        },
        close: () => toServer(() => link.cut()),
      };
    };
  }

  /** An SDK client whose promises are awaited in virtual time. `heard` has its events by name. */
  async connect(name, { address, bytesPerMs, ...options } = {}) {
    const user = { address, bytesPerMs, heard: {} };
    const client = (user.client = new Client(this.dial(user), this.clock, { name, ...options }));
    for (const event of EVENTS) {
      user.heard[event] = [];
      client.on(event, (value) => user.heard[event].push(value));
    }
    await this.clock.settle(client.open());
    const settling = (target, own = {}) =>
      new Proxy(own, {
        get: (_, key) => {
          if (key === 'ladder') return settling(client.ladder);
          if (key in own || typeof target[key] !== 'function') return key in own ? own[key] : target[key];
          return (...values) => {
            const result = target[key](...values);
            return result instanceof Promise
              ? this.clock.settle(result, key === 'finished' ? 600_000 : 500)
              : result;
          };
        },
      });
    return settling(client, user);
  }

  /** A client with a lasting identity, which follows from its name. With `readies`, it answers a ready check. */
  async player(name, { readies = true, ...options } = {}) {
    const user = await this.connect(name, { identity: identityOf(name), ...options });
    const { client } = user;
    const getReady = () =>
      readies && client.room?.phase === 'lobby' && client.room.queue && client.ready().catch(() => {});
    client.on('matchFound', getReady);
    client.on('status', ({ status }) => status === 'connected' && getReady());
    return user;
  }

  /** Puts players into a queue, and resolves once all of them are in the first turn of their match. */
  async rated(queue, ...players) {
    for (const player of players) await player.ladder.join(queue);
    await this.clock.until(() => players.every(({ match }) => match && match.activeTeam !== null));
  }

  /** A client that sends whatever it is told to. `ask` resolves to the answer. */
  async raw({ hello = true, address } = {}) {
    const user = { address, received: [], closed: false };
    const onMessage = (bytes) => user.received.push(decode(bytes));
    const socket = await this.dial(user)({ onMessage, onClose: () => (user.closed = true) });
    let lastId = 0;
    user.send = (message) => socket.send(message instanceof Uint8Array ? message : encode(message));
    user.ask = async (type, fields) => {
      const id = ++lastId;
      const answer = () => user.received.find((message) => message.id === id || message.type === 'goodbye');
      user.send({ type, id, ...fields });
      await this.clock.until(answer, 5000);
      return answer();
    };
    if (hello) await user.ask('hello', { protocol: PROTOCOL_VERSION, rules: RULES_VERSION });
    return user;
  }

  /** A running match of two bots with its host looking on. Its seed is a name for `stepMs` to know it by. */
  async watched(seed, { address, bot = 'idle', settings } = {}) {
    const user = await this.connect(seed, { address });
    await user.createRoom({ settings: { ...ISLET_SETTINGS, seed, ...settings } });
    for (let seats = 2; seats > 0; seats--) await user.addBot(bot);
    await user.start();
    await this.clock.until(() => user.match);
    return user;
  }

  /** The stored replay of a match, which must play to the hash of its result. */
  async verifiedReplay(matchId) {
    const { replay } = await this.archive.readMatch(matchId);
    expect(playReplay({ ...replay, bundle: this.content }).hash()).toBe(replay.result.stateHash);
    return replay;
  }

  /** Two seated, ready players in a room. Ann is its host. */
  async lobby(setup = {}, clientOptions = []) {
    const ann = await this.connect('Ann', clientOptions[0]);
    const bob = await this.connect('Bob', clientOptions[1]);
    const { id } = await ann.createRoom({ settings: ISLET_SETTINGS, ...setup });
    await bob.joinRoom(id, setup.password);
    for (const player of [ann, bob]) {
      await player.sit();
      await player.ready();
    }
    return { ann, bob, id };
  }

  /** The same, in the first turn of their match, which is Ann's. */
  async playing(setup, clientOptions) {
    const room = await this.lobby(setup, clientOptions);
    await room.ann.start();
    await this.clock.until(() => room.ann.match?.activeTeam === 0 && room.bob.match?.activeTeam === 0);
    return room;
  }
}
