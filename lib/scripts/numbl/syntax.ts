// Changes to numbl's syntax trees, for what none of its hooks reaches.

interface Node {
  type?: string;
  [field: string]: unknown;
}

/** The functions that amended code calls. No script can spell their names, and so none can hide them. */
export const SHOW = '$show';
export const IS_VARIABLE = '$isVariable';
export const HERMITIAN = '$hermitian';
export const OPERATORS: Record<string, string> = {
  LeftDiv: 'mldivide',
  Div: 'mrdivide',
  Pow: 'mpower',
  ElemPow: 'power',
};

/** Each anonymous function as it was before, for `func2str`. */
export const asWritten = new WeakMap<object, object>();

/** Makes `\`, `/`, `^` and `.^` calls, marks `A'*A`, and has `x` and `x(k) = v` show x, as they do in MATLAB. */
export function amend(tree: unknown): void {
  if (typeof tree !== 'object' || tree === null) return;
  const node = tree as Node;
  if (node.type === 'AnonFunc') asWritten.set(node, structuredClone(node));
  for (const field in node) if (field !== 'span') amend(node[field]);
  const replacement = node.type === 'Binary' ? asCall(node) : shown(node);
  if (!replacement) return;
  for (const field in node) if (field !== 'span') delete node[field];
  Object.assign(node, replacement);
}

/** numbl drops surplus arguments. One of our .m files would then ignore an option in silence. */
export function refuseSurplus(tree: object): void {
  const [{ params, body, span }] = (
    tree as { body: { params: string[]; body: Node[]; span: unknown }[] }
  ).body;
  if (params.includes('varargin')) return;
  const args = [0, params.length].map((count) => ({ type: 'Number', value: `${count}`, span }));
  const expr = { type: 'FuncCall', name: 'narginchk', args, span };
  body.unshift({ type: 'ExprStmt', expr, suppressed: true, span });
}

function asCall(node: Node): Node | undefined {
  const { op, left, right } = node as Node & Record<'left' | 'right', Node>;
  if (op === 'Mul' && (isAdjointOf(left, right) || isAdjointOf(right, left))) {
    return { type: 'FuncCall', name: HERMITIAN, args: [{ ...node }] };
  }
  const isByNumber = op === 'Div' && right.type === 'Number';
  if (!((op as string) in OPERATORS) || isByNumber) return undefined;
  return { type: 'FuncCall', name: `$${op}`, args: [left, right] };
}

function isAdjointOf({ op, operand }: Node, { type, name }: Node): boolean {
  return (
    op === 'Transpose' &&
    type === 'Ident' &&
    (operand as Node).type === type &&
    (operand as Node).name === name
  );
}

function shown(statement: Node): Node | undefined {
  if (statement.suppressed !== false) return undefined;
  const { type, span } = statement;
  const quoted = (text: unknown): Node => ({ type: 'Char', value: `'${text}'`, span });
  const call = (name: string, ...args: Node[]): Node => ({ type: 'FuncCall', name, args, span });
  const show = (name: unknown): Node => ({
    ...{ type: 'ExprStmt', suppressed: true, span },
    expr: call(SHOW, quoted(name)),
  });
  const branch = (cond: Node, thenBody: Node[], elseBody: Node[] | null): Node => ({
    ...{ type: 'If', cond, thenBody, elseBody },
    elseifBlocks: [],
  });

  let target = (type === 'AssignLValue' ? statement.lvalue : statement.expr) as Node;
  if (type === 'ExprStmt' && target.type === 'Ident') {
    const isVariable = call(IS_VARIABLE, quoted(target.name));
    return branch(isVariable, [show(target.name)], [{ ...statement }]);
  }
  if (type !== 'AssignLValue') return undefined;
  while (target.base) target = target.base as Node;
  const both = [{ ...statement, suppressed: true }, show(target.name)];
  return branch({ type: 'Number', value: '1', span }, both, null);
}
