import {
  childrenOf,
  expand,
  isClass,
  isFunction,
  keyName,
  propertyName,
  type Node,
} from '../syntax/nodes.ts';
import type { Names } from './names.ts';

/** Where a node has its value from: from `node` itself, or from a member of it. */
export interface Origin {
  readonly node: Node;
  readonly member?: string;
}

/** A place at which code reads a variable of the component. */
export interface Use {
  /** The variable's name, or `this`. */
  readonly variable: Node;
  /** The variable with the members that are read from it, as in `user.address.city`. */
  readonly path: Node;
}

const contains = (outer: Node, inner: Node): boolean =>
  outer.start <= inner.start && inner.end <= outer.end;

const memberOrigin = (node: Node, name: unknown): Origin | undefined =>
  typeof name === 'string' || typeof name === 'number' ? { node, member: String(name) } : undefined;

/** The variables of one component: where they are used, and where they have their values from. */
export class Variables {
  readonly component: Node;
  readonly names: Names;
  readonly #uses = new Map<Node, Use[]>();

  constructor(component: Node, names: Names) {
    this.component = component;
    this.names = names;
  }

  /** Whether a name or a `this` refers to something of this component. */
  has(node: Node): boolean {
    const declaration = this.names.declarationOf(node);
    const { component } = this;
    if (node.type === 'ThisExpression') return declaration === component && isClass(component);
    const isItsName = 'id' in component && component.id === declaration;
    return !!declaration && !isItsName && contains(component, declaration);
  }

  /** The uses, inside a node, of the component's variables that are declared outside that node. */
  usedIn(node: Node): Use[] {
    if (this.#uses.has(node)) return this.#uses.get(node)!;
    const uses = expand(node, childrenOf)
      .filter((part) => this.has(part) && !contains(node, this.names.declarationOf(part)!))
      .sort((a, b) => a.start - b.start)
      .map((variable) => ({ variable, path: this.#pathFrom(variable) }));
    this.#uses.set(node, uses);
    return uses;
  }

  #pathFrom(variable: Node): Node {
    return expand(variable, (node) => {
      const parent = this.names.parentOf(node)!;
      return 'object' in parent && parent.object === node && propertyName(parent) !== undefined
        ? [parent]
        : [];
    }).at(-1)!;
  }

  /** One step back towards the expression or the parameter that a node is just another name for. */
  originOf(node: Node): Origin | undefined {
    const { names } = this;
    if (node.type === 'ChainExpression') return { node: node.expression };
    if (node.type === 'CallExpression') {
      const [callback] = node.arguments;
      return callback && names.calledBy(node) === 'useCallback' ? { node: callback } : undefined;
    }
    if (node.type === 'MemberExpression' || node.type === 'JSXMemberExpression') {
      const isOwn = node.object.type === 'ThisExpression' && this.has(node.object);
      const method = isOwn && names.memberOf(this.component, propertyName(node));
      return method && isFunction(method)
        ? { node: method }
        : memberOrigin(node.object, propertyName(node));
    }
    const declaration = names.declarationOf(node);
    if (declaration && !this.has(node)) return undefined;
    if (declaration && declaration !== node) return { node: declaration };
    return declaration || node.type.endsWith('Pattern') ? this.#originOfPattern(node) : undefined;
  }

  #originOfPattern(pattern: Node): Origin | undefined {
    const parent = this.names.parentOf(pattern)!;
    switch (parent.type) {
      case 'VariableDeclarator':
        return parent.init ? { node: parent.init } : undefined;
      case 'AssignmentPattern':
        return { node: parent };
      case 'Property':
        return memberOrigin(this.names.parentOf(parent)!, keyName(parent));
      case 'ArrayPattern':
        return memberOrigin(parent, (parent.elements as unknown[]).indexOf(pattern));
      default:
        // The name of a function or a class stands for it.
        return 'id' in parent && parent.id === pattern ? { node: parent } : undefined;
    }
  }
}
