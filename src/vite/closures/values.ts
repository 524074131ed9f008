import type { Node } from '../syntax/nodes.ts';
import { nameOfCall } from './calls.ts';
import type { Use, Variables } from './variables.ts';

/** One value of a render. All the names for it, such as `id` and `props.id`, share one object. */
export type Value = { readonly members: Map<string, Value> } & (
  | { readonly node: Node; readonly owner?: undefined }
  | { readonly node?: undefined; readonly owner: Value; readonly name: string }
);

function memberOf(owner: Value, name: string): Value {
  if (!owner.members.has(name)) owner.members.set(name, { owner, name, members: new Map() });
  return owner.members.get(name)!;
}

/** The values of one component. */
export class Values {
  readonly variables: Variables;
  readonly #known = new Map<Node, Value>();

  constructor(variables: Variables) {
    this.variables = variables;
  }

  /** The value of an expression or a pattern. */
  of(node: Node): Value {
    // The nodes that lead to the value, each with the member that it reads from the next one.
    const trail = new Map<Node, string | undefined>();
    while (!this.#known.has(node)) {
      const origin =
        trail.has(node) || this.isWritten(node) ? undefined : this.variables.originOf(node);
      if (origin) {
        trail.set(node, origin.member);
        node = origin.node;
      } else this.#known.set(node, { node, members: new Map() });
    }
    let value = this.#known.get(node)!;
    for (const [step, member] of [...trail].reverse()) {
      if (member !== undefined) value = memberOf(value, member);
      this.#known.set(step, value);
    }
    return value;
  }

  /** The value that a use holds on to. Code that has a ref reads its `current` anew each time. */
  ofUse({ variable, path }: Use): Value {
    const whole = this.of(variable);
    return nameOfCall(whole.node, this.variables.names) === 'useRef' ? whole : this.of(path);
  }

  /** Whether a variable holds something else than its declaration says. */
  isWritten(variable: Node): boolean {
    const { names } = this.variables;
    if (names.assignedTo(variable).length) return true;
    const first = names.addedTo(variable).length
      ? this.variables.originOf(variable)?.node
      : undefined;
    return first?.type === 'ArrayExpression' || first?.type === 'ObjectExpression';
  }
}
