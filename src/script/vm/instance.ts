import { nextRandom, seedRandom } from './c-random.js';
import { HEAP_TOP_ADDRESS, LUA_WASM_BASE64, MAX_PAGES } from './lua-wasm.generated.js';

/** The parts of the Lua C API that are used, and the meter that the build adds to it. */
export interface LuaExports {
  memory: WebAssembly.Memory;
  __indirect_function_table: WebAssembly.Table;
  __wasm_call_ctors(): void;
  emscripten_stack_init(): void;
  emscripten_stack_get_base(): number;
  emscripten_stack_get_end(): number;
  stackSave(): number;
  stackRestore(pointer: number): void;
  setThrew(threw: number, value: number): void;
  malloc(size: number): number;
  free(pointer: number): void;
  getFuel(): number;
  setFuel(fuel: number): void;
  burnFuel(fuel: number): void;
  getDepth(): number;
  setDepth(depth: number): void;
  pushGlobal(L: number, key: number): void;
  setGlobalNumber(L: number, key: number, value: number): void;
  /** It burns no fuel, as peers differ in how often they ask. */
  isGlobalFunction(L: number, key: number): number;
  luaL_newstate(): number;
  luaL_loadbuffer(L: number, source: number, size: number, name: number): number;
  luaL_where(L: number, level: number): void;
  luaL_ref(L: number, table: number): number;
  luaL_unref(L: number, table: number, key: number): void;
  lua_next(L: number, table: number): number;
  lua_pushvalue(L: number, index: number): void;
  lua_call(L: number, args: number, results: number): void;
  lua_pcall(L: number, args: number, results: number, handler: number): number;
  lua_checkstack(L: number, slots: number): number;
  lua_settop(L: number, index: number): void;
  lua_type(L: number, index: number): number;
  lua_toboolean(L: number, index: number): number;
  lua_tonumber(L: number, index: number): number;
  lua_tolstring(L: number, index: number, sizeOut: number): number;
  lua_objlen(L: number, index: number): number;
  lua_pushnil(L: number): void;
  lua_pushboolean(L: number, value: number): void;
  lua_pushlstring(L: number, pointer: number, size: number): void;
  lua_pushcclosure(L: number, pointer: number, upvalues: number): void;
  lua_createtable(L: number, items: number, fields: number): void;
  lua_rawget(L: number, table: number): void;
  lua_rawset(L: number, table: number): void;
  lua_rawgeti(L: number, table: number, key: number): void;
  lua_rawseti(L: number, table: number, key: number): void;
}

/** All of an instance's memory that matters between two calls. */
export interface MemoryImage {
  statics: Uint8Array;
  heap: Uint8Array;
}

/** Thrown through Lua, past every pcall, when its memory is used up. */
export class OutOfMemory extends Error {}

/** How the compiled C leaves a function by longjmp. */
const LONGJMP = new Error('longjmp');
const PAGE_BYTES = 65536;
const GROWTH_PAGES = 8;
/** The fuel for what Lua's C code has the host do. A throw is dearer the more calls it leaves. */
const FUEL = { protectedCall: 8, throw: 400, throwPerDepth: 400, random: 4, seed: 400 };
/** A block that is too large for the processor's caches is copied more slowly. */
const fuelToCopy = (bytes: number) => bytes / (bytes < 1 << 21 ? 32 : 12);
const LIBRARIES = ['base', 'table', 'string', 'math'];

/** Compiled on first use, so that matches without scripts never pay for it. */
const luaModule = (() => {
  let module: WebAssembly.Module | undefined;
  return () =>
    (module ??= new WebAssembly.Module(Uint8Array.from(atob(LUA_WASM_BASE64), (c) => c.charCodeAt(0))));
})();

/** One running copy of Lua, with no way to reach files, clocks or anything else outside. */
export class LuaInstance {
  readonly c: LuaExports;
  /** Views of its memory. They are replaced when it grows. */
  bytes!: Uint8Array;
  words!: Int32Array;
  doubles!: Float64Array;
  /** C function pointers. They are the same in every instance, so they survive a restore. */
  readonly libraryOpeners: number[];
  readonly hostFunction: number;
  /** Runs a host function, and returns how many results it pushed, or -1 to raise the top value. */
  onHostCall: (L: number, index: number) => number = () => 0;
  private readonly functions: ((a: number, b: number) => void)[] = [];

  constructor(module = luaModule()) {
    const { exports } = new WebAssembly.Instance(module, this.imports(module));
    const c = (this.c = exports as unknown as LuaExports);
    this.reserve(0);
    const pointerTo = (name: string) => c.__indirect_function_table.grow(1, exports[name]);
    this.libraryOpeners = LIBRARIES.map((name) => pointerTo(`luaopen_${name}`));
    this.hostFunction = pointerTo('hostFunction');
    c.setFuel(1e6);
    c.emscripten_stack_init();
    c.__wasm_call_ctors();
    seedRandom(this.words, 1);
  }

  /** How far the heap has grown. Unlike the size of the instance's memory, this is the same on every peer. */
  get heapBytes(): number {
    return this.words[HEAP_TOP_ADDRESS >> 2]! - this.c.emscripten_stack_get_base();
  }

  saveImage(): MemoryImage {
    const heapTop = this.words[HEAP_TOP_ADDRESS >> 2]!;
    return {
      statics: this.bytes.slice(0, this.c.emscripten_stack_get_end()),
      heap: this.bytes.slice(this.c.emscripten_stack_get_base(), heapTop),
    };
  }

  /** Also clears what an interrupted call left behind. */
  loadImage({ statics, heap }: MemoryImage): void {
    this.reserve(this.c.emscripten_stack_get_base() + heap.length);
    this.bytes.set(statics);
    this.bytes.set(heap, this.c.emscripten_stack_get_base());
    this.c.emscripten_stack_init();
    this.c.stackRestore(this.c.emscripten_stack_get_base());
    this.c.setDepth(0);
  }

  /** Memory starts small, because the garbage collector works harder for every byte that it is told of. */
  private reserve(size: number): void {
    const { memory } = this.c;
    const [pages, wanted] = [memory.buffer.byteLength / PAGE_BYTES, Math.ceil(size / PAGE_BYTES)];
    if (wanted > MAX_PAGES) throw new OutOfMemory();
    const spare = Math.max(GROWTH_PAGES, wanted >> 4);
    if (wanted > pages) memory.grow(Math.min(wanted + spare, MAX_PAGES) - pages);
    this.bytes = new Uint8Array(memory.buffer);
    this.words = new Int32Array(memory.buffer);
    this.doubles = new Float64Array(memory.buffer);
  }

  private imports(module: WebAssembly.Module): WebAssembly.Imports {
    const provided: WebAssembly.ModuleImports = {
      host: (L: number, index: number) => this.onHostCall(L, index),
      environ_sizes_get: () => 0,
      environ_get: () => 0,
      emscripten_resize_heap: (size: number) => {
        this.reserve(size >>> 0);
        return 1;
      },
      emscripten_memcpy_js: (to: number, from: number, size: number) => {
        this.c.burnFuel(fuelToCopy(size));
        this.bytes.copyWithin(to, from, from + size);
      },
      _emscripten_throw_longjmp: () => {
        throw LONGJMP;
      },
      invoke_vii: (pointer: number, a: number, b: number) => this.invoke(pointer, a, b),
      rand: () => {
        this.c.burnFuel(FUEL.random);
        return nextRandom(this.words);
      },
      srand: (seed: number) => {
        this.c.burnFuel(FUEL.seed);
        seedRandom(this.words, seed);
      },
    };
    const imports: WebAssembly.Imports = {};
    for (const { module: from, name } of WebAssembly.Module.imports(module)) {
      (imports[from] ??= {})[name] =
        provided[name] ??
        (() => {
          throw new WebAssembly.RuntimeError(`${name} is not available to scripts`);
        });
    }
    return imports;
  }

  /** The landing place of longjmp. */
  private invoke(pointer: number, a: number, b: number): void {
    const { c } = this;
    const stack = c.stackSave();
    const depth = c.getDepth();
    c.burnFuel(FUEL.protectedCall);
    try {
      (this.functions[pointer] ??= c.__indirect_function_table.get(pointer) as () => void)(a, b);
    } catch (error) {
      if (error !== LONGJMP) throw error;
      c.burnFuel(FUEL.throw + FUEL.throwPerDepth * (c.getDepth() - depth));
      c.stackRestore(stack);
      c.setDepth(depth);
      c.setThrew(1, 0);
    }
  }
}
