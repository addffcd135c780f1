import * as matlab from '../../lib/matlab';

const A = [
  [2, 1],
  [1, 2],
];
const b = [1, 2];

/** The longest call of each function, by its arguments. */
const LONGEST = [
  ['abs angle conj cos ctranspose det disp eps exp full imag inv isempty isreal issparse', A],
  ['length log nnz not numel rcond real sin sqrt trace transpose uminus', A],
  ['hilb magic', 3],
  [
    'all any cond cumsum diag mean mpower norm null nullspace orth pinv rank size sum tril triu',
    A,
    1,
  ],
  ['and complex eq ge gt kron le lt mldivide mrdivide ne or', A, A],
  ['eye ones rand randn speye zeros', 2, 2],
  ['colon linspace', 1, 2, 3],
  ['repmat reshape subsref', A, 2, 2],
  ['assign subsasgn', matlab.zeros(2), 1, 1, 1],
  ['max min', A, [], 1],
  ['max min', A, [], 1, 'index'],
  ['amd', A, {}],
  ['arrayfun', Math.tan, A],
  ['chol', A, 'upper'],
  ['decomposition', A, 'lu'],
  ['dot', A, A, 1],
  ['eig', A, A, 'chol', 'vector'],
  ['find', A, 1, 'last'],
  ['gmres', A, b, [], [], [], [], [], b],
  ['isIllConditioned', matlab.decomposition(A)],
  ['lastwarn', '', ''],
  ['linprog', b, A, b, [], [], [0, 0], [], {}],
  ['linsolve lsqnonneg', A, b, {}],
  ['lscov', A, b, b, 'chol'],
  ['lsqlin', A, b, [], [], [], [], [], [], [], {}],
  ['lsqminnorm', A, b, 0, 'warn'],
  ['lsqr minres pcg', A, b, [], [], [], [], b],
  ['lu', A, 'vector'],
  ['optimoptions', 'linprog'],
  ['polyfit', b, b, 1],
  ['polyval', b, b, [], b],
  ['qr svd', A, 'econ', 'vector'],
  ['rng', 0, 'twister'],
  ['sort', A, 1, 'ascend'],
  ['sort', A, 'ascend'],
  ['sparse', 1, 1, 1, 1, 1, 1],
  ['spdiags', b, 0, 2, 2],
  ['sprand', 2, 2, 1, 1],
  ['sprandsym', 2, 1, 1, 1],
  ['warning', 'on', 'all'],
].flatMap(([names, ...args]) => names.split(' ').map((name) => [name, args]));

beforeAll(() => jest.spyOn(console, 'log').mockImplementation(() => {}));

test.each(LONGEST)('%s refuses a further argument', (name, args) => {
  matlab[name](...args);
  for (const surplus of [2, 'rows'])
    expect(() => matlab[name](...args, surplus)).toThrow(matlab.GinvError);
});

test('only the functions of any number of arguments are left out', () => {
  const tried = new Set(LONGEST.map(([name]) => name));
  const others = Object.keys(matlab).filter((name) => /^[a-z]/.test(name) && !tried.has(name));
  expect(others.sort().join(' ')).toBe(
    'horzcat load minus mtimes plus power rdivide save times vertcat',
  );
});

test('a function of one argument still serves as the callback of a list', () => {
  expect([A, [[4]]].map(matlab.det)).toEqual([3, 4]);
  expect([4, NaN].map(matlab.sqrt)).toEqual([2, NaN]);
});
