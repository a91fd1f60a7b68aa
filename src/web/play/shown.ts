import { signal } from '@preact/signals';

/** Plain data that is worked out anew in each frame. Its components are rendered only when it has changed. */
export class Shown<T> {
  private readonly state;
  private json = '';

  constructor(initial: T) {
    this.state = signal(initial);
  }

  get value(): T {
    return this.state.value;
  }

  set value(value: T) {
    const json = JSON.stringify(value);
    if (json !== this.json) [this.json, this.state.value] = [json, value];
  }
}
