import { lstsqAccumulator } from '../../../lib';
import { encodeAsText as encode } from '../../../lib/server/cluster/encoding';
import { mergeParts, solvePart } from '../../../lib/server/cluster/worker/merge';
import { expectNear } from '../units';

test('parts that an earlier release left in the queue, with no summary, are still merged', () => {
  const parts = [0, 1].map((first) => ({
    first,
    shards: [{ path: `${first}.csv`, identity: `${first}`, rows: 1 }],
    heading: { cols: 2 },
    state: lstsqAccumulator()
      .add([[1, first]], [3 + 2 * first])
      .save(),
  }));
  const task = { first: 0, count: 2, options: encode({ options: {} }, Infinity) };
  const merged = mergeParts(
    task,
    parts.map((part) => encode({ part }, Infinity)),
  );
  expectNear(solvePart(task, merged).x, [3, 2]);
});
