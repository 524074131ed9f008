import type * as runtime from '../../runtime/index.ts';
import type { Edit } from './source-map.ts';

/** The module that transformed code imports. */
export const RUNTIME = 'scopewell/runtime';

type Helper = keyof typeof runtime;

/** The edits to one module, and the names that they bring in. No edit adds a line. */
export class Output {
  readonly code: string;
  readonly edits: Edit[] = [];
  /** The name of the variable in which every async function keeps its frame. */
  readonly frame: string;
  readonly #prefix: string;
  readonly #helpers = new Set<Helper>();
  #temporary: string | undefined;
  #names = 0;

  constructor(code: string) {
    let prefix = '_sw_';
    for (const [taken] of code.matchAll(/_sw_+/g)) {
      if (taken.length >= prefix.length) prefix = `${taken}_`;
    }
    this.code = code;
    this.#prefix = prefix;
    this.frame = `${prefix}frame`;
  }

  /** Adds text at a position, after whatever was added there before. */
  insert(at: number, text: string): void {
    this.replace(at, at, text);
  }

  replace(start: number, end: number, text: string): void {
    this.edits.push({ start, end, text });
  }

  /** The start of a call to the runtime. The space keeps it apart from a keyword before it. */
  open(helper: Helper): string {
    this.#helpers.add(helper);
    return ` ${this.#prefix}${helper}(`;
  }

  /** The start of a call whose first argument is the frame. */
  openOnFrame(helper: Helper): string {
    return this.open(helper) + this.frame;
  }

  /** A name that the module does not use. */
  newName(): string {
    return this.#prefix + this.#names++;
  }

  /** The module's one variable for a value that is read again before any of the app's code runs. */
  temporary(): string {
    return (this.#temporary ??= this.newName());
  }

  /** The declarations that the edits need. */
  header(): string {
    const imports = [...this.#helpers].map((helper) => `${helper} as ${this.#prefix}${helper}`);
    const variable = this.#temporary ? ` var ${this.#temporary};` : '';
    return `import { ${imports.join(', ')} } from '${RUNTIME}';${variable}`;
  }
}
