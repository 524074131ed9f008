import type { Plugin, Rolldown } from 'vite';
import { ADAPTER } from './closures/providers.ts';
import { createCheck, type Check } from './closures/warn.ts';
import { IdFilter, withoutQuery } from './filter.ts';
import { checkOptions, type ScopewellPluginOptions } from './options.ts';
import { parse } from './syntax/parse.ts';
import { RUNTIME } from './transform/output.ts';
import { transform, WORDS } from './transform/transform.ts';

/** Where the target lacks `await using`, Vite calls this helper, which chains the disposers. */
const LOWERING = /@oxc-project.runtime.*\/usingCtx\.js/;

/** A file that is imported as text or as an address does not run. */
const ASSET = /[?&](?:raw|url)\b/;

const packageOf = (id: string): string | undefined =>
  /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(id)?.[1];

/**
 * Makes the ambient scope follow `await`, promise callbacks and timers in the app's own code. In
 * development it also warns of a function in `provide` that uses a variable of its component.
 */
export function scopewell(options: ScopewellPluginOptions = {}): Plugin {
  const { include, exclude } = checkOptions(options);
  let check: Check | undefined;
  let library: Promise<string | undefined> | undefined;

  /** A linked Scopewell lies outside `node_modules`, but is no more the app's code for that. */
  async function isLibrary(context: Rolldown.PluginContext, id: string): Promise<boolean> {
    library ??= context
      .resolve(RUNTIME, id)
      .then(
        (runtime) => runtime?.id.replaceAll('\\', '/').match(/^(.*\/)runtime\/index\.[jt]s/)?.[1],
      );
    const folder = await library;
    return folder !== undefined && id.startsWith(folder);
  }

  function rewrite(context: Rolldown.PluginContext, code: string, id: string) {
    const program = WORDS.test(code) ? parse(context, code) : undefined;
    return program && transform(code, program, id);
  }

  const ids = new IdFilter(exclude);
  const filter = { id: ids.forHook, code: [WORDS, ADAPTER] };

  // The dev server bundles dependencies ahead, without the app's plugins. It does so again when
  // the name of one of these plugins changes.
  const forDependencies: Rolldown.Plugin = {
    name: `scopewell:${include.join()}`,
    transform: {
      filter,
      handler(code, id) {
        const name = packageOf(id.replaceAll('\\', '/'));
        return name && include.includes(name) ? rewrite(this, code, id) : undefined;
      },
    },
  };

  return {
    name: 'scopewell',
    // By then TypeScript, JSX, React Compiler and Fast Refresh have seen the code as it was written.
    enforce: 'post',
    config() {
      // Before version 8, Vite bundles ahead with esbuild, so named dependencies are served as files.
      const hasRolldown = Boolean(this?.meta.rolldownVersion);
      const hasNames = include.length > 0;
      return {
        // A dependency need not depend on Scopewell, so it finds the runtime through the app.
        resolve: { dedupe: ['scopewell'] },
        optimizeDeps: {
          // The dev server cannot find the runtime ahead, and would reload the page to bundle it.
          exclude: [RUNTIME, ...(hasRolldown ? [] : include)],
          ...(hasNames && hasRolldown && { rolldownOptions: { plugins: [forDependencies] } }),
        },
        ssr: hasNames ? { noExternal: [...include] } : undefined,
      };
    },
    configResolved(config) {
      check = config.command === 'serve' ? createCheck(config) : undefined;
    },
    transform: {
      filter,
      async handler(code, file) {
        const id = file.replaceAll('\\', '/');
        if (!(await ids.allows(id))) return undefined;
        const name = packageOf(id);
        const isOwn = !name && !id.startsWith('\0') && !(await isLibrary(this, id));
        if (isOwn && code.includes(ADAPTER) && !ASSET.test(id))
          await check?.(this, withoutQuery(id));
        const isWanted = isOwn || LOWERING.test(id) || (!!name && include.includes(name));
        return isWanted ? rewrite(this, code, file) : undefined;
      },
    },
  };
}
