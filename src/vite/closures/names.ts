import { append } from '../append.ts';
import { Declarations, declaredBy } from '../syntax/declarations.ts';
import { isClass, keyName, propertyName, type Node, type NodeOf } from '../syntax/nodes.ts';
import { walk } from '../syntax/walk.ts';

/** Whether a name stands for a variable here, and not for a property, a label or an HTML tag. */
function isVariable(node: Node, parent: Node): boolean {
  if (node.type === 'JSXIdentifier') {
    if (parent.type === 'JSXMemberExpression') return parent.object === node;
    return parent.type === 'JSXOpeningElement' && !/^[a-z]/.test(node.name);
  }
  if (node.type !== 'Identifier' || 'label' in parent || parent.type === 'MetaProperty')
    return false;
  if (parent.type === 'MemberExpression') return parent.object === node || parent.computed;
  return !('key' in parent && 'computed' in parent) || parent.key !== node || parent.computed;
}

/** What `this` stands for inside a node that gives it a new meaning: a class, or else that node. */
function thisWithin(node: Node, ancestors: readonly Node[]): Node | undefined {
  if (ancestors.at(-1)?.type === 'ClassBody') return ancestors.at(-2);
  const isMethod = ancestors.at(-2)?.type === 'ClassBody';
  const isPlain = node.type === 'FunctionExpression' || node.type === 'FunctionDeclaration';
  return isPlain && !isMethod ? node : undefined;
}

/** What the names in one module refer to. */
export class Names {
  readonly #parents = new Map<Node, Node>();
  readonly #declarations = new Map<Node, Node | undefined>();
  readonly #assigned = new Map<Node, Node[]>();
  readonly #added = new Map<Node, Node[]>();
  readonly #members = new Map<Node, Map<unknown, Node | null>>();

  constructor(program: Node) {
    const declarations = new Declarations();
    const selves: (Node | undefined)[] = [];
    walk(program, (node, ancestors) => {
      const parent = ancestors.at(-1) ?? node;
      if (parent !== node) this.#parents.set(node, parent);
      if (node.type === 'ThisExpression') this.#declarations.set(node, selves.at(-1));
      if ('name' in node && isVariable(node, parent)) {
        this.#declarations.set(node, declarations.find(node.name as string));
      }
      selves.push(thisWithin(node, ancestors) ?? selves.at(-1));
      const leave = declarations.enter(node);
      return () => {
        selves.pop();
        leave?.();
        this.#noteWrite(node);
      };
    });
  }

  #noteWrite(node: Node): void {
    const note = (writes: Map<Node, Node[]>, target: Node, value: Node): void => {
      const variable = this.declarationOf(target);
      if (variable) append(writes, variable, value);
    };
    if (node.type === 'UpdateExpression') note(this.#assigned, node.argument, node);
    if (node.type === 'AssignmentExpression') {
      const { left, right } = node;
      if (left.type === 'MemberExpression') note(this.#added, left.object, right);
      else for (const target of declaredBy(left)) note(this.#assigned, target, right);
    }
    if (node.type === 'CallExpression' && node.callee.type === 'MemberExpression') {
      const { callee } = node;
      if (!['push', 'unshift', 'splice'].includes(propertyName(callee) as string)) return;
      for (const value of node.arguments) note(this.#added, callee.object, value);
    }
  }

  parentOf(node: Node): Node | undefined {
    return this.#parents.get(node);
  }

  /** The identifier that declares a variable, or the class or function that a `this` belongs to. */
  declarationOf(node: Node): Node | undefined {
    return this.#declarations.get(node);
  }

  /** What is assigned to a variable after its declaration. */
  assignedTo(variable: Node): readonly Node[] {
    return this.#assigned.get(variable) ?? [];
  }

  /** What is put into the array or the object that a variable holds. */
  addedTo(variable: Node): readonly Node[] {
    return this.#added.get(variable) ?? [];
  }

  /** The method of a class, or the first value of its field. */
  memberOf(owner: Node, name: unknown): Node | undefined {
    if (!isClass(owner)) return undefined;
    if (!this.#members.has(owner)) {
      const members = owner.body.body.filter((member) => 'value' in member);
      this.#members.set(owner, new Map(members.map((member) => [keyName(member), member.value])));
    }
    return this.#members.get(owner)!.get(name) ?? undefined;
  }

  /** The export that a node names, also under another name or through a namespace. */
  importOf(node: Node): { name: unknown; from: string } | undefined {
    const isMember = node.type === 'MemberExpression' || node.type === 'JSXMemberExpression';
    const variable = this.declarationOf(isMember ? node.object : node);
    const specifier = variable && this.parentOf(variable);
    const statement = specifier && this.parentOf(specifier);
    if (statement?.type !== 'ImportDeclaration') return undefined;
    const from = statement.source.value;
    if (specifier?.type !== 'ImportSpecifier')
      return isMember ? { name: propertyName(node), from } : undefined;
    const { imported } = specifier;
    return isMember
      ? undefined
      : { name: 'name' in imported ? imported.name : imported.value, from };
  }

  /** The name of the function or the method that a call calls, as its own module has it. */
  calledBy({ callee }: NodeOf<'CallExpression'>): string {
    const written = callee.type === 'Identifier' ? callee.name : propertyName(callee);
    const name = this.importOf(callee)?.name ?? written;
    return typeof name === 'string' ? name : '';
  }
}
