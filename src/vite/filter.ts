// Which modules the plugin looks at. Vite applies the filter of a hook only from version 6.3 on, so
// the hook applies it again.
import type { ScopewellPluginOptions } from './options.ts';

/** A script, with or without a query, or a part of another file that has been given a script's name. */
const SCRIPT = /\.(?:m?[jt]s|[jt]sx)(?:$|\?)/;

/** A worker that is not a module cannot import the runtime. */
const CLASSIC_WORKER = /[?&]worker_file&type=classic/;

type Patterns = NonNullable<ScopewellPluginOptions['exclude']>;

export const withoutQuery = (id: string): string => id.replace(/\?.*/, '');

/** Globs need Vite's own matcher. A package manager may hide Vite where only Vitest depends on it. */
async function matcherOf(globs: string[]): Promise<(id: string) => boolean> {
  const vite = globs.length ? await import('vite').catch(() => undefined) : undefined;
  return vite?.createFilter(globs) ?? (() => false);
}

export class IdFilter {
  /** The filter in the form that a hook takes, which saves calls where Vite applies it. */
  readonly forHook: { include: RegExp; exclude: (string | RegExp)[] };
  #matchesGlob: ReturnType<typeof matcherOf> | undefined;

  constructor(exclude: Patterns) {
    this.forHook = { include: SCRIPT, exclude: [CLASSIC_WORKER, ...exclude] };
  }

  /** Whether the plugin may look at the module with this id, which has forward slashes. */
  async allows(id: string): Promise<boolean> {
    const { include, exclude } = this.forHook;
    if (!include.test(id)) return false;
    this.#matchesGlob ??= matcherOf(exclude.filter((pattern) => typeof pattern === 'string'));
    const matchesGlob = await this.#matchesGlob;
    // Unlike `test`, `search` ignores where a global expression has last matched.
    const isExcluded = (name: string): boolean =>
      matchesGlob(name) ||
      exclude.some((pattern) => pattern instanceof RegExp && name.search(pattern) >= 0);
    // The dev server adds a query to some files, such as workers, which a pattern does not expect.
    return !isExcluded(id) && !isExcluded(withoutQuery(id));
  }
}
