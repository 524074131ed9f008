import { carrier } from './carrier.ts';

/** What one call of an async function remembers. It starts as an empty object. */
export interface Frame {
  /** True from an `await` until the function goes on. */
  waiting?: boolean;
  /** The scope to go on in. */
  scope?: typeof carrier.scope;
  /** True while the ambient scope is one that `resume` has set. */
  entered?: boolean;
  /** The ambient scope that `resume` replaced. */
  outer?: typeof carrier.scope;
}

/**
 * Gives the ambient scope back, before a function ends or yields. What follows a `yield` runs in
 * the scope of whoever asks for the next value, so nothing is remembered.
 */
export function leave<T>(frame: Frame, value?: T): T | undefined {
  if (frame.entered) carrier.scope = frame.outer;
  frame.entered = frame.waiting = false;
  return value;
}

/** Remembers the ambient scope and gives it back, just before an `await`. */
export function suspend<T>(frame: Frame, value?: T): T | undefined {
  if (!frame.waiting) {
    frame.scope = carrier.scope;
    leave(frame);
    frame.waiting = true;
  }
  return value;
}

/** Makes the remembered scope ambient again. It does nothing unless the function was waiting. */
export function resume<T>(frame: Frame, value?: T): T | undefined {
  if (frame.waiting) {
    frame.outer = carrier.scope;
    carrier.scope = frame.scope;
    frame.entered = true;
    frame.waiting = false;
  }
  return value;
}
