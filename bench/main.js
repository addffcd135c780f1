// npm run bench -- [filter ...] [--rounds N] [--threads N] [--quick]
const { readdirSync } = require('node:fs');
const { cpus } = require('node:os');
const { join } = require('node:path');
const { parseArgs } = require('node:util');
const { runtimeInfo, setThreads } = require('ginv');
const { Bench } = require('./harness/bench');
const { machineRates } = require('./harness/rates');

async function main() {
  const { values, positionals: filters } = parseArgs({
    allowPositionals: true,
    options: {
      rounds: { type: 'string' },
      threads: { type: 'string' },
      quick: { type: 'boolean' },
    },
  });
  const { quick = false, threads } = values;
  const rounds = Number(values.rounds ?? (quick ? 1 : 5));
  if (!Number.isInteger(rounds) || rounds < 1) throw new Error('--rounds takes a count, 1 or more');
  if (threads) setThreads(Number(threads));

  const info = runtimeInfo();
  console.log(`${cpus()[0]?.model}, Node ${process.version}; medians of ${rounds} rounds`);
  console.log(
    `ginv: ${info.blas}, ${info.blasCore}, ${info.threads} threads; SuiteSparse ${info.suiteSparse}`,
  );
  console.log(machineRates());
  if (quick) console.log('--quick: small inputs, to which the targets do not apply');

  const bench = new Bench({ filters, rounds, quick });
  try {
    const folder = join(__dirname, 'comparisons');
    for (const file of readdirSync(folder).sort()) await require(join(folder, file))(bench);
  } finally {
    bench.close();
  }
  if (!bench.hasMatched) throw new Error(`no benchmark is named by: ${filters.join(' ')}`);
  process.exitCode = bench.report.conclude();
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 2;
});
