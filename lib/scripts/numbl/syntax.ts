// Changes to numbl's syntax trees, for what none of its hooks reaches.

interface Node {
  type?: string;
  [field: string]: unknown;
}

/** The functions that amended code calls. No script can spell their names, and so none can hide them. */
export const SHOW = '$show';
export const IS_VARIABLE = '$isVariable';
export const IS_STRUCT_ARRAY = '$isStructArray';
export const FULL = '$full';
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
  if (node.op === 'Pow' || node.op === 'ElemPow') replace(node, transposedLast(node));
  for (const field in node) if (field !== 'span') amend(node[field]);
  replace(node, node.type === 'Binary' ? asCall(node) : shown(node));
}

function replace(node: Node, replacement: Node | undefined): void {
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

/** `x.^2'` is `(x.^2)'`, where numbl would transpose the exponent. */
function transposedLast(power: Node): Node | undefined {
  const right = power.right as Node & { operand: Node };
  const isNegated = right.op === 'Minus';
  const exponent = (isNegated ? right.operand : right) as typeof right;
  if (exponent.op !== 'Transpose' && exponent.op !== 'NonConjugateTranspose') return undefined;
  const { operand } = exponent;
  return { ...exponent, operand: { ...power, right: isNegated ? { ...right, operand } : operand } };
}

/** numbl's `&` and `|` of a sparse matrix give one number. What a comparison gives is full. */
function asFull(operand: Node): Node {
  return /^(Bit|Not|Less|Greater|Equal)/.test(String(operand.op)) ? operand : call(FULL, operand);
}

function asCall(node: Node): Node | undefined {
  const { op, left, right } = node as Node & Record<'left' | 'right', Node>;
  if (op === 'Mul' && (isAdjointOf(left, right) || isAdjointOf(right, left))) {
    return { type: 'FuncCall', name: HERMITIAN, args: [{ ...node }] };
  }
  if (op === 'BitAnd' || op === 'BitOr')
    return { ...node, left: asFull(left), right: asFull(right) };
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

const quoted = (text: unknown): Node => ({ type: 'Char', value: `'${text}'` });
const call = (name: string, ...args: Node[]): Node => ({ type: 'FuncCall', name, args });
const branch = (cond: Node, thenBody: Node[], elseBody: Node[] | null): Node => ({
  ...{ type: 'If', cond, thenBody, elseBody },
  elseifBlocks: [],
});
const rootOf = (target: Node): Node => (target.base ? rootOf(target.base as Node) : target);

/** numbl's `[s.a] = f()` asks for one output, however many elements s has. */
function spread(statement: Node): Node {
  const { type, lvalues, expr, span } = statement as Node & { lvalues: Node[] };
  if (type !== 'MultiAssign' || lvalues.length > 1) return { ...statement };
  const [{ type: kind, base, name: field }] = lvalues as (Node & { base: Node })[];
  if (kind !== 'Member' || base.type !== 'Ident') return { ...statement };
  const source = { type: 'AnonFunc', params: [], body: expr, span };
  const assignment = {
    ...{ type: 'Assign', name: base.name, suppressed: true, span },
    expr: call('ginv_spread', base, quoted(field), source),
  };
  return branch(call(IS_STRUCT_ARRAY, quoted(base.name)), [assignment], [{ ...statement }]);
}

function shown(statement: Node): Node | undefined {
  const { type, span, suppressed, expr } = statement as Node & { expr: Node };
  if (suppressed !== false) return type === 'MultiAssign' ? spread(statement) : undefined;
  const show = (name: unknown): Node => ({
    ...{ type: 'ExprStmt', suppressed: true, span },
    expr: call(SHOW, quoted(name)),
  });

  if (type === 'ExprStmt' && expr.type === 'Ident') {
    return branch(call(IS_VARIABLE, quoted(expr.name)), [show(expr.name)], [{ ...statement }]);
  }
  if (type !== 'AssignLValue' && type !== 'MultiAssign') return undefined;
  const targets = (statement.lvalues ?? [statement.lvalue]) as Node[];
  const names = targets.flatMap((target) => rootOf(target).name ?? []);
  const both = [spread({ ...statement, suppressed: true }), ...names.map(show)];
  return branch({ type: 'Number', value: '1', span }, both, null);
}
