import { afterEach, beforeEach, vi } from 'vitest';

/** Collects what each test of the calling file passes to `console.warn`, and keeps it off the screen. */
export function collectWarningsOfEachTest() {
  const warnings = [];
  let spy;
  beforeEach(() => {
    warnings.length = 0;
    spy = vi.spyOn(console, 'warn').mockImplementation((text) => void warnings.push(text));
  });
  afterEach(() => spy.mockRestore());
  return warnings;
}
