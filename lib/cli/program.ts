import { Command, CommanderError } from 'commander';
import { type ErrorCode, GinvError } from '../core/errors';
import { COMMANDS, overview, version } from './help';
import { BAD_INPUT, NO_ANSWER, say } from './terminal';
import { forTheShell } from './wording';

/** Errors that are not the fault of the input or the flags. */
const FAILURES: readonly ErrorCode[] = [
  'ERR_RANK_DEFICIENT',
  'ERR_NUMERICAL',
  'ERR_OVERFLOW',
  'ERR_NATIVE',
  'ERR_CONNECTION',
  'ERR_SCRIPT',
];

/** The parser repeats the words that it does not understand, and a URL may be one of them. */
const withoutPasswords = (text: string): string => text.replace(/:\/\/.*@/s, '://***@');

/** Runs a command line, and sets the exit status. */
export async function run(words: readonly string[]): Promise<void> {
  try {
    await createProgram(words).parseAsync(words, { from: 'user' });
  } catch (error) {
    process.exitCode = report(error);
  }
}

function createProgram(words: readonly string[]): Command {
  const program = new Command('ginv')
    .version(version())
    .configureOutput({
      outputError: (text) =>
        say(
          withoutPasswords(text)
            .replace(/^error:/, 'ginv:')
            .trimEnd(),
        ),
    })
    .exitOverride();
  program.helpInformation = overview;
  for (const [name, , summary] of COMMANDS) {
    const command = program.command(name).description(summary);
    // A command that is not on the line is neither run nor explained, so its code can stay unread.
    if (!words.includes(name)) continue;
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- import() is slower to start
    (require(`./commands/${name}`) as { define(command: Command): void }).define(command);
  }
  return program;
}

/** Reports an error and gives the exit status. Only a bug is left to print its stack. */
function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  if (error instanceof RangeError && /allocation failed/.test(error.message)) {
    return report(new GinvError('ERR_TOO_LARGE', 'the system has no more memory for this process'));
  }
  if (!(error instanceof GinvError)) throw error;
  // A script's message is in its own words, and its callers follow on lines of their own.
  const [first, ...callers] =
    error.code === 'ERR_SCRIPT' ? error.message.split('\n') : [forTheShell(error.message)];
  for (const line of [`ginv: ${first} [${error.code}]`, ...callers]) say(line);
  return FAILURES.includes(error.code) ? NO_ANSWER : BAD_INPUT;
}
