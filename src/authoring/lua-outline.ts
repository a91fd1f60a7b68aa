/** What a script does with global names, found without running it. */
import luaparse, { type Expression, type Node } from 'luaparse';
import type { ContentFile } from '../content/file.js';
import { likelyCause } from '../content/lines.js';
import { messageOf } from '../encoding/errors.js';

export interface Mention {
  /** A global, or a global and one field, such as `math.floor`. */
  name: string;
  line: number;
}

export interface Argument {
  /** Its value, if it is written as a plain string or as `false`. */
  literal?: string | false;
  /** It may stand for any number of values: `...`, or a call, with the global that it calls. */
  spreads?: string | true;
}

export interface Outline {
  syntaxError?: { line: number; message: string };
  reads: Mention[];
  /** The names that it asks about, as in `if name then`, and so expects to be nil at times. */
  tested: Set<string>;
  writes: (Mention & { isFunction: boolean; lastLine: number })[];
  calls: (Mention & { arguments: Argument[] })[];
  /** Functions that it declares as `local`. */
  localFunctions: Mention[];
  /** It makes globals whose names can't be known here. */
  dynamic: boolean;
}

const DYNAMIC = ['setfenv', 'getfenv', 'loadstring', 'load', '_G'];
const CALLS = ['CallExpression', 'StringCallExpression', 'TableCallExpression'];

const lineOf = (node: Node) => node.loc?.start.line ?? 1;
const stringOf = (node: Node) =>
  node.type === 'StringLiteral' ? /^["']([^\\]*)["']$/s.exec(node.raw)?.[1] : undefined;

function globalName(node: Node): string | undefined {
  if (node.type === 'Identifier') return (node as { isLocal?: boolean }).isLocal ? undefined : node.name;
  if (node.type !== 'MemberExpression' && node.type !== 'IndexExpression') return undefined;
  const base = node.base.type === 'Identifier' ? globalName(node.base) : undefined;
  const field = node.type === 'MemberExpression' ? node.identifier.name : stringOf(node.index);
  return base === undefined || field === undefined ? undefined : base === '_G' ? field : `${base}.${field}`;
}

function argumentOf(node: Expression): Argument {
  if (node.type === 'BooleanLiteral' && !node.value) return { literal: false };
  if (node.type === 'VarargLiteral') return { spreads: true };
  if (CALLS.includes(node.type) && 'base' in node) return { spreads: globalName(node.base) ?? true };
  return { literal: stringOf(node) };
}

/** Notes what one node does, and gives the nodes within it that are read. */
function visit(node: Node, outline: Outline): unknown[] {
  const line = lineOf(node);
  const write = (target: Node, value: Node | undefined): unknown[] => {
    const name = globalName(target);
    if (name === undefined) return [target];
    outline.writes.push({
      name,
      line,
      lastLine: node.loc?.end.line ?? line,
      isFunction: value?.type === 'FunctionDeclaration',
    });
    if (name.includes('.')) outline.reads.push({ name: name.split('.')[0]!, line });
    return [];
  };
  const test = (...operands: Node[]) =>
    operands.forEach((each) => outline.tested.add(globalName(each) ?? ''));
  const call = (base: Node, values: Expression[]) => {
    const name = globalName(base);
    if (name === 'type') test(...values);
    if (name !== undefined)
      outline.calls.push({ name, line: lineOf(base), arguments: values.map(argumentOf) });
    return [base, values];
  };
  const name = globalName(node);
  if (name !== undefined) {
    outline.reads.push({ name, line });
    outline.dynamic ||= DYNAMIC.includes(name);
    return [];
  }
  if ('condition' in node) test(node.condition);
  switch (node.type) {
    case 'AssignmentStatement':
      return [node.variables.map((target, at) => write(target, node.init[at])), node.init];
    case 'FunctionDeclaration':
      if (node.isLocal && node.identifier?.type === 'Identifier') {
        outline.localFunctions.push({ name: node.identifier.name, line });
      }
      return [node.identifier && !node.isLocal ? write(node.identifier, node) : [], node.body];
    case 'CallExpression':
      return call(node.base, node.arguments);
    case 'StringCallExpression':
      return call(node.base, [node.argument]);
    case 'TableCallExpression':
      return call(node.base, [node.arguments]);
    case 'MemberExpression':
      return [node.base];
    case 'TableKeyString':
      return [node.value];
    case 'LogicalExpression':
      test(node.left);
      break;
    case 'UnaryExpression':
      if (node.operator === 'not') test(node.argument);
      break;
    case 'BinaryExpression':
      if (node.right.type === 'NilLiteral') test(node.left);
      break;
    case 'Chunk':
      return node.body;
  }
  return Object.values(node);
}

function syntaxErrorOf(error: unknown, text: string): Outline['syntaxError'] {
  if (error instanceof RangeError) return { line: 1, message: 'it nests too deeply' };
  const { line = 1 } = error as { line?: number };
  const message = messageOf(error)
    .replace(/^\[\d+:\d+\] /, '')
    .slice(0, 200);
  return { line, message: message + likelyCause(text, line) };
}

export function outlineOf(file: ContentFile): Outline {
  const outline: Outline = {
    reads: [],
    tested: new Set(),
    writes: [],
    calls: [],
    localFunctions: [],
    dynamic: false,
  };
  const pending: unknown[] = [];
  try {
    pending.push(
      luaparse.parse(file.text(), { luaVersion: '5.1', scope: true, locations: true, comments: false }),
    );
  } catch (error) {
    outline.syntaxError = syntaxErrorOf(error, file.text());
  }
  // Not by recursion, since a long chain of operators is a deep tree.
  while (pending.length > 0) {
    const next = pending.pop();
    const isNode = typeof next === 'object' && next !== null && 'type' in next;
    for (const inner of isNode ? visit(next as Node, outline) : Array.isArray(next) ? next : [])
      pending.push(inner);
  }
  return outline;
}
