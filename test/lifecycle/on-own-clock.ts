// Plays the scenarios on React's own scheduler, but on a clock that skips the waiting. The browser's
// tests and those in stacks/ play them in real time.
import { spend, turnUntil } from '../model/react/event-loop.ts';
import { clock, play as playInRealTime } from './stage.tsx';

clock.spend = spend;

export const play = (...args) => turnUntil(playInRealTime(...args));
