import { currentScope, service } from 'scopewell';
import { delay } from '../shared/delay.ts';
import { createSwitch, type Switch } from '../shared/switch.ts';

const PAUSE_MS = 2500;

/** While it is on, a save waits as if for a distant server, so that a person can act meanwhile. */
export const SlowSaves = service('SlowSaves', createSwitch, { in: 'page' });

/** The pause ends with an error as soon as the save's scope does. */
export async function pauseIf(slow: Switch): Promise<void> {
  if (slow.getState()) await delay(PAUSE_MS, currentScope().signal);
}
