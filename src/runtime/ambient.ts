import { ambient as shared, setCarrier, type Carrier } from '../ambient/carrier.ts';

type Ambient = ReturnType<Carrier['getStore']>;

/** The carrier of transformed code, which sets `scope` itself when it goes on after an `await`. */
export const ambient = {
  followsAwait: true as const,
  scope: undefined as Ambient,
  getStore: (): Ambient => ambient.scope,
  run<T>(scope: Ambient, work: () => T): T {
    const outer = ambient.scope;
    ambient.scope = scope;
    try {
      return work();
    } finally {
      ambient.scope = outer;
    }
  },
};

// After installAsyncScopes() the platform carries the scope, also through code that is not transformed.
if (!('disable' in shared.carrier)) setCarrier(ambient);
