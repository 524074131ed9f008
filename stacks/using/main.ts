import { createContainer, hold } from 'scopewell';

/** Tells whether a scope was disposed at the end of its block, which a hold would prevent. */
export async function withUsing() {
  let made;
  {
    await using scope = createContainer([]).createScope();
    using _held = hold(scope);
    made = scope;
  }
  return made.disposed;
}
