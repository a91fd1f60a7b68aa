/** A connection or an HTTP response, with the bytes that its peer has yet to read. */
export interface Backlog {
  readonly address: string;
  bytes(): number;
  /** Ends it, which frees them. */
  drop(): void;
}

/**
 * Bounds what the whole server holds for readers that are slow. When that is too much, the address that
 * holds most loses its largest backlog, so that a reader on a poor link is not the one to pay.
 */
export class SendBudget {
  /** What each held when it was last looked at. Reading only lessens that, so their sum is an upper bound. */
  private readonly held = new Map<Backlog, number>();
  private total = 0;

  constructor(private readonly maxBytes: number) {}

  get bytes(): number {
    this.recount();
    return this.total;
  }

  /** To be called after a write that did not leave at once. */
  note(backlog: Backlog): void {
    this.update(backlog, backlog.bytes());
    if (this.total > this.maxBytes) this.recount();
    while (this.total > this.maxBytes) {
      const worst = this.worst();
      this.forget(worst);
      worst.drop();
    }
  }

  forget(backlog: Backlog): void {
    this.update(backlog, 0);
  }

  private update(backlog: Backlog, bytes: number): void {
    this.total += bytes - (this.held.get(backlog) ?? 0);
    if (bytes > 0) this.held.set(backlog, bytes);
    else this.held.delete(backlog);
  }

  private recount(): void {
    for (const backlog of this.held.keys()) this.update(backlog, backlog.bytes());
  }

  private worst(): Backlog {
    const byAddress = new Map<string, number>();
    for (const [{ address }, bytes] of this.held)
      byAddress.set(address, (byAddress.get(address) ?? 0) + bytes);
    const heldBy = ({ address }: Backlog) => byAddress.get(address)!;
    return [...this.held].reduce((a, b) => ((heldBy(b[0]) - heldBy(a[0]) || b[1] - a[1]) > 0 ? b : a))[0];
  }
}
