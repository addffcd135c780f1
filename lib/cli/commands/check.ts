import type { Command } from 'commander';
import { finish, type Flags, flags, nonNegative } from '../flags';
import { readInput, whole } from '../input/input';
import { type InputFlags, inputFlags } from '../input/input-flags';
import { checkInputs, openSecondInput } from '../input/second-input';
import { asArgument, loadLibrary } from '../library';
import { limitFlag } from '../limit-flag';
import { emitReport, type OutputFlags, type ReportRow } from '../output/output';
import { withProgressBar } from '../progress/bar';
import { NO_ANSWER, say } from '../terminal';

interface CheckFlags extends Flags, InputFlags, OutputFlags {
  readonly inverseVariable?: string;
  readonly limit?: number;
}

const EQUATIONS = [
  ['p1', 'AHA = A'],
  ['p2', 'HAH = H'],
  ['p3', "(AH)' = AH"],
  ['p4', "(HA)' = HA"],
] as const;

export function define(command: Command): void {
  command
    .argument('<A>', 'the file that holds the matrix')
    .argument('<H>', 'the file that holds its supposed inverse')
    .addOption(
      limitFlag({ means: 'exit with status 1 if a residual is larger', parse: nonNegative }),
    )
    .option('--inverse-variable <name>', 'the variable that holds H, in a file of several')
    .action(check);
  finish(
    command,
    [flags.threads, flags.json, ...inputFlags],
    'check A.mtx H.mtx',
    'check A.csv H.csv --limit 1e-10 --json',
    'pinv A.csv | ginv check A.csv -',
  );
}

async function check(aPath: string, hPath: string, options: CheckFlags): Promise<void> {
  checkInputs(aPath, hPath, options);
  const { A } = readInput(aPath, options);
  const { A: H } = whole(
    openSecondInput(hPath, options, options.inverseVariable, '--inverse-variable'),
  );
  const { penrose } = loadLibrary(options);
  const residuals = withProgressBar('checking', () => penrose(asArgument(A), asArgument(H)));

  const { limit } = options;
  const failed = EQUATIONS.filter(([name]) => limit !== undefined && !(residuals[name] <= limit));
  if (failed.length > 0) {
    say(`over the limit of ${limit}: ${failed.map(([name]) => name).join(', ')}`);
    process.exitCode = NO_ANSWER;
  }
  const report = EQUATIONS.map(([name, equation]): ReportRow => [
    `${name}  ${equation}`,
    residuals[name].toExponential(2),
  ]);
  await emitReport(report, residuals, options);
}
