// What a cluster keeps in Redis: lists of values, tasks and errors.
const { ComplexMatrix, ComplexSparseMatrix, GinvError, SparseMatrix } = require('ginv');
const { encode } = require('../../dist/server/cluster/encoding');
const { toFrame } = require('../../dist/server/cluster/frame');
const { encodeTask, errorMessage } = require('../../dist/server/cluster/protocol');

const A = [[1.5, 0, -2]];
const Z = [[{ re: 1, im: -2 }, 0]];
const onNote = () => {};
const text = (values) => encode(values, Infinity, (value) => (value === onNote ? -2 : undefined));

/** `encode` makes frames only of large arrays, where a mutation would seldom meet the JSON. */
function framed(json) {
  const arrays = [];
  let end = 0;
  const moved = json.replace(/(?<=Array",)"text":"([^"]*)"/g, (_, base64) => {
    arrays.push(Buffer.from(base64, 'base64'));
    return `"bytes":[${end},${(end += arrays.at(-1).length)}]`;
  });
  return Buffer.from(toFrame(moved, arrays));
}

const VALUES = {
  dense: text({ A, b: Float32Array.of(1), options: { tol: 1e-9, onNote } }),
  sparse: text({ A: SparseMatrix.from(A) }),
  complex: text({ A: ComplexMatrix.from(Z), S: ComplexSparseMatrix.from(Z) }),
  tagged: text({ list: [-0, NaN, 7n, undefined, null, 'é', new Date(0)] }),
};
const step = { name: 'factor', args: VALUES.dense, key: 'a' };
const options = text({ options: { skip: 1 } });
const member = { kind: 'member', ...step, objects: [{ key: 'a', steps: [step], rank: 1 }] };
const call = { kind: 'call', ...step, args: framed(VALUES.sparse), objects: [] };

module.exports = {
  ...Object.fromEntries(
    Object.entries(VALUES).flatMap(([name, json]) => [
      [`${name}.values`, json],
      [`framed-${name}.values`, framed(json)],
    ]),
  ),
  'member.task': encodeTask(member),
  'framed.task': framed(encodeTask(call)),
  'shard.task': encodeTask({ kind: 'shard', index: 0, path: 'a.csv', options }),
  'merge.task': encodeTask({ kind: 'merge', first: 0, count: 2, options }),
  'answer.error': errorMessage(new GinvError('ERR_SHAPE', 'b is too short')).body,
};
