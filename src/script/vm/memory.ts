import { LuaInstance, type MemoryImage } from './instance.js';

/** An instance, and the memory that is loaded in it. */
interface Seat {
  instance?: LuaInstance;
  occupant?: LuaMemory;
}

/**
 * The Lua memory of one match. An instance is costly, so all forks of a match take turns in one
 * spare instance, and keep an image of their memory in between.
 */
export class LuaMemory {
  /** `image` is set when it is known to be current. Images are never written to. */
  constructor(
    private image?: MemoryImage,
    private readonly seat: Seat = {},
    private readonly forkSeat: Seat = {},
  ) {}

  /** The instance, with this memory in it, for a caller who may change it. */
  open(): LuaInstance {
    const { seat } = this;
    const instance = (seat.instance ??= new LuaInstance());
    if (seat.occupant !== this) {
      seat.occupant?.save();
      if (this.image) instance.loadImage(this.image);
      seat.occupant = this;
    }
    this.image = undefined;
    return instance;
  }

  /** The size of the heap, which is what a fork or a snapshot copies. It never shrinks. */
  get bytes(): number {
    return this.image?.heap.length ?? this.seat.instance?.heapBytes ?? 0;
  }

  save(): MemoryImage {
    return (this.image ??= this.seat.instance!.saveImage());
  }

  fork(): LuaMemory {
    return new LuaMemory(this.save(), this.forkSeat, this.forkSeat);
  }
}
