import { useInsertionEffect, useRef } from 'react';

/** Keeps the value of the last commit, so that a render which React drops changes no handler. */
export function useCommitted<T>(rendered: T): { readonly current: T } {
  const committed = useRef(rendered);
  useInsertionEffect(() => {
    committed.current = rendered;
  });
  return committed;
}
