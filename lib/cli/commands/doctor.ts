import type { Command } from 'commander';
import { GinvError } from '../../core/errors';
import { finish, type Flags, flags } from '../flags';
import { version } from '../help';
import { loadLibrary } from '../library';
import { emitReport, type OutputFlags, type ReportRow } from '../output/output';
import { NO_ANSWER, say } from '../terminal';

const ADDONS = { prebuilt: 'prebuilt', source: 'built from source', custom: 'from GINV_ADDON' };

export function define(command: Command): void {
  command.action(doctor);
  finish(command, [flags.threads, flags.json], 'doctor', 'doctor --json');
}

async function doctor(options: Flags & OutputFlags): Promise<void> {
  const host = {
    ginv: version(),
    node: process.versions.node,
    platform: `${process.platform}-${process.arch}`,
  };
  const report: ReportRow[] = [
    ['ginv', host.ginv],
    ['Node.js', `${host.node} on ${host.platform}`],
  ];
  try {
    const runtime = loadLibrary(options).runtimeInfo();
    report.push(
      ['addon', `${ADDONS[runtime.addon]}: ${runtime.addonPath}`],
      ['BLAS', runtime.blas],
      ['BLAS kernel', runtime.blasCore],
      ['threads', runtime.threads],
      ['SuiteSparse', runtime.suiteSparse],
    );
    await emitReport(report, { ...host, ...runtime }, options);
  } catch (error) {
    if (!(error instanceof GinvError) || error.code !== 'ERR_NATIVE') throw error;
    process.exitCode = NO_ANSWER;
    report.push(['addon', 'does not load']);
    await emitReport(report, { ...host, error: error.message }, options);
    if (!options.json) say(`\n${error.message}`);
  }
}
