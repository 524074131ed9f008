import { currentScope, scoped } from 'scopewell';
import { delay } from '../shared/delay.ts';
import { Switch } from '../shared/switch.ts';

const PAUSE_MS = 1200;

/** While it is on, a save waits as if for a distant server, so that a person can start two. */
export class SlowSaves extends Switch {
  static readonly binding = scoped(this, { in: 'page' });

  async pause(): Promise<void> {
    if (this.getState()) await delay(PAUSE_MS, currentScope().signal);
  }
}
