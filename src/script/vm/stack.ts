import { OutOfMemory, type LuaExports, type LuaInstance } from './instance.js';

/** A flat table with names as its keys, which is what can pass from one Lua state to another. */
export type Fields = Readonly<Record<string, number | string | boolean | null>>;
export type LuaValue = Fields[string] | undefined | Fields;

/** A bit for each parameter that takes a whole number, that takes any number, and that may be nil. */
export interface SimpleArguments {
  ints: number;
  reals: number;
  optional: number;
}

const MAX_REAL = 2147483647;

/** NaN reads as 0. */
export const toReal = (number: number): number =>
  number > MAX_REAL ? MAX_REAL : number < -MAX_REAL ? -MAX_REAL : number || 0;

const REGISTRY = -10000;
const GLOBALS = -10002;
const TYPE_NIL = 0;
const TYPE_NUMBER = 3;
const TYPE_NAMES = 'nil boolean userdata number string table function userdata thread'.split(' ');
const ERROR_MEMORY = 4;
const BYTECODE_MARK = 0x1b;
const MAX_MESSAGE_BYTES = 500;
/** For passing a text in either direction, beside the fuel for its bytes. */
const TEXT_FUEL = 60;
/** Lua's `lua_State` and `TValue`, in words of 32 bits. Numbers pass through memory, which is quicker than calls. */
const TOP_AT = 2;
const BASE_AT = 3;
const TYPE_AT = 2;
const VALUE_BYTES = 16;
const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** The stack of one Lua thread. Globals are read and written raw, so no script code runs unasked. */
export class LuaStack {
  private readonly c: LuaExports;

  constructor(
    readonly instance: LuaInstance,
    readonly L: number,
  ) {
    this.c = instance.c;
  }

  /** A new Lua state with the base, table, string and math libraries. */
  static create(instance: LuaInstance): LuaStack {
    const stack = new LuaStack(instance, instance.c.luaL_newstate());
    for (const opener of instance.libraryOpeners) {
      stack.c.lua_pushcclosure(stack.L, opener, 0);
      stack.c.lua_call(stack.L, 0, 0);
    }
    return stack;
  }

  get size(): number {
    return (this.top - this.base) >> 4;
  }

  private get top(): number {
    return this.instance.words[(this.L >> 2) + TOP_AT]!;
  }

  private get base(): number {
    return this.instance.words[(this.L >> 2) + BASE_AT]!;
  }

  isNil(index: number): boolean {
    const at = this.addressOf(index);
    return at === 0 || this.instance.words[(at >> 2) + TYPE_AT] === TYPE_NIL;
  }

  /** As Lua's `type`. An argument that was left out is nil. */
  typeOf(index: number): string {
    return TYPE_NAMES[this.c.lua_type(this.L, index)] ?? 'nil';
  }

  /** The length of a string in bytes. */
  lengthOf(index: number): number {
    return this.c.lua_objlen(this.L, index);
  }

  /** Calls `visit` with each key of a table at -2, and its value at -1. The index must be above 0. */
  eachPair(index: number, visit: () => void): void {
    this.push(null);
    for (; this.c.lua_next(this.L, index) !== 0; this.pop()) visit();
  }

  /** Anything that is not a number reads as 0. */
  number(index: number): number {
    const { words, doubles } = this.instance;
    const at = this.addressOf(index);
    const isNumber = at !== 0 && words[(at >> 2) + TYPE_AT] === TYPE_NUMBER;
    return isNumber ? doubles[at >> 3]! : this.c.lua_tonumber(this.L, index);
  }

  /** Fills in plain numbers, and undefined for the rest. Returns a bit for each argument that is still to be read. */
  readSimple(values: unknown[], { ints, reals, optional }: SimpleArguments): number {
    const { words, doubles } = this.instance;
    const { top } = this;
    let left = 0;
    for (
      let index = 0, bit = 1, at = this.base;
      index < values.length;
      index++, bit <<= 1, at += VALUE_BYTES
    ) {
      const type = at < top ? words[(at >> 2) + TYPE_AT] : TYPE_NIL;
      if (type !== TYPE_NUMBER || !((ints | reals) & bit)) {
        if (type !== TYPE_NIL || !(optional & bit)) left |= bit;
        values[index] = undefined;
        continue;
      }
      const number = doubles[at >> 3]!;
      const whole = number | 0;
      if (ints & bit || whole === number) values[index] = whole;
      else values[index] = toReal(number);
    }
    return left;
  }

  boolean(index: number): boolean {
    return this.c.lua_toboolean(this.L, index) !== 0;
  }

  /** Undefined for anything but a string or a number. */
  text(index: number, maxBytes: number): string | undefined {
    const bytes = this.bytes(index, maxBytes);
    return bytes && decoder.decode(bytes);
  }

  /** The same, as a view into Lua's memory. */
  bytes(index: number, maxBytes: number): Uint8Array | undefined {
    const at = this.c.lua_tolstring(this.L, index, 0);
    if (at === 0) return undefined;
    const size = Math.min(this.c.lua_objlen(this.L, index), maxBytes);
    this.c.burnFuel(TEXT_FUEL + size);
    return this.instance.bytes.subarray(at, at + size);
  }

  push(value: LuaValue): void {
    const { c, L } = this;
    if (typeof value === 'number') this.pushNumber(value + 0);
    else if (typeof value === 'boolean') c.lua_pushboolean(L, Number(value));
    else if (typeof value === 'object' && value !== null) this.pushTable(value);
    else if (typeof value !== 'string') c.lua_pushnil(L);
    else this.withBytes(encoder.encode(value), (at, size) => c.lua_pushlstring(L, at, size));
  }

  private pushNumber(value: number): void {
    const { words, doubles } = this.instance;
    const { top } = this;
    doubles[top >> 3] = value;
    words[(top >> 2) + TYPE_AT] = TYPE_NUMBER;
    words[(this.L >> 2) + TOP_AT] = top + VALUE_BYTES;
  }

  private pushTable(fields: Fields): void {
    this.c.lua_createtable(this.L, 0, 0);
    for (const [name, value] of Object.entries(fields)) {
      this.push(name);
      this.push(value);
      this.c.lua_rawset(this.L, -3);
    }
  }

  pushCopy(index: number): void {
    this.c.lua_pushvalue(this.L, index);
  }

  pop(): void {
    this.c.lua_settop(this.L, -2);
  }

  /** Drops whatever lies above the first `size` values. */
  cutTo(size: number): void {
    this.c.lua_settop(this.L, size);
  }

  /** Keeps a value out of the collector's reach, and returns a key for it that no interned name has. */
  keep(index: number): number {
    this.pushCopy(index);
    return this.c.luaL_ref(this.L, REGISTRY);
  }

  pushKept(key: number): void {
    this.c.lua_rawgeti(this.L, REGISTRY, key);
  }

  release(key: number): void {
    this.c.luaL_unref(this.L, REGISTRY, key);
  }

  /** Charges for work that the host does for the script. */
  burn(fuel: number): void {
    this.c.burnFuel(fuel);
  }

  /** The file and line from which the running host function was called, as `file:line: `. */
  caller(): string {
    this.c.luaL_where(this.L, 1);
    return this.popMessage();
  }

  setGlobal(name: string, value: LuaValue): void {
    this.push(name);
    this.push(value);
    this.c.lua_rawset(this.L, GLOBALS);
  }

  /** Reads a global through `read`, which finds it at index -1. */
  getGlobal<T>(name: string, read: () => T): T {
    this.push(name);
    this.c.lua_rawget(this.L, GLOBALS);
    const value = read();
    this.pop();
    return value;
  }

  setHostFunction(name: string, index: number): void {
    this.push(name);
    this.push(index);
    this.c.lua_pushcclosure(this.L, this.instance.hostFunction, 1);
    this.c.lua_rawset(this.L, GLOBALS);
  }

  /** Keeps a name under a key above 0. Using it by that key is quick and allocates nothing. */
  internName(key: number, name: string): void {
    this.push(name);
    this.c.lua_rawseti(this.L, REGISTRY, key);
  }

  setInterned(key: number, value: number | null): void {
    if (value !== null) return this.c.setGlobalNumber(this.L, key, value + 0);
    this.pushKept(key);
    this.push(null);
    this.c.lua_rawset(this.L, GLOBALS);
  }

  pushInterned(key: number): void {
    this.c.pushGlobal(this.L, key);
  }

  /** Undefined if the global holds anything but a number. */
  internedNumber(key: number): number | undefined {
    this.c.pushGlobal(this.L, key);
    const { words, doubles } = this.instance;
    const at = (words[(this.L >> 2) + TOP_AT]! -= VALUE_BYTES);
    return words[(at >> 2) + TYPE_AT] === TYPE_NUMBER ? doubles[at >> 3] : undefined;
  }

  /** Calls the function under its arguments. Returns its error, if it raises one. */
  call(argumentCount: number): string | undefined {
    return this.errorOf(this.c.lua_pcall(this.L, argumentCount, 0, 0));
  }

  /** Compiles and runs source text. Returns its error, if it has one. */
  run(source: Uint8Array, path: string): string | undefined {
    if (source[0] === BYTECODE_MARK) return `${path}:1: compiled Lua is not allowed`;
    const status = this.withBytes(encoder.encode(`@${path}\0`), (name) =>
      this.withBytes(source, (at, size) => this.c.luaL_loadbuffer(this.L, at, size, name)),
    );
    return this.errorOf(status) ?? this.call(0);
  }

  /** 0 for an index beyond the top. */
  private addressOf(index: number): number {
    const { top } = this;
    if (index < 0) return top + index * VALUE_BYTES;
    const at = this.base + (index - 1) * VALUE_BYTES;
    return at < top ? at : 0;
  }

  private errorOf(status: number): string | undefined {
    if (status === ERROR_MEMORY) throw new OutOfMemory();
    return status === 0 ? undefined : this.popMessage();
  }

  private popMessage(): string {
    const message = this.text(-1, MAX_MESSAGE_BYTES) ?? 'an error was raised with a value that is not text';
    this.pop();
    return message;
  }

  private withBytes<T>(bytes: Uint8Array, use: (at: number, size: number) => T): T {
    this.c.burnFuel(TEXT_FUEL + (bytes.length >> 2));
    const at = this.c.malloc(bytes.length + 1);
    if (at === 0) throw new OutOfMemory();
    this.instance.bytes.set(bytes, at);
    const result = use(at, bytes.length);
    this.c.free(at);
    return result;
  }
}
