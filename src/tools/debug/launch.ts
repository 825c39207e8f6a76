import type { DebugProtocol } from '@vscode/debugprotocol';
import { Command } from 'commander';
import { onFile } from '../../engine/files/file-error';
import { addRunFlags, type RunFlags, splitArguments } from '../run';

export interface LaunchArguments extends DebugProtocol.LaunchRequestArguments {
  program?: unknown;
  flags?: unknown;
  cwd?: unknown;
  stopOnEntry?: boolean;
}

/** Checks a launch request, and goes to its folder. Gives what `engine run` would have read. */
export function readLaunch({
  program,
  flags = [],
  cwd,
}: LaunchArguments): [string, Partial<RunFlags>, string[]] {
  if (typeof program !== 'string') throw new Error('"program" must name a script, a folder or an archive');
  const words: unknown = typeof flags === 'string' ? (flags.match(/\S+/g) ?? []) : flags;
  if (!Array.isArray(words) || words.some((word) => typeof word !== 'string' && typeof word !== 'number'))
    throw new Error('"flags" must be a list of the flags of engine run, such as ["--seed", "1"]');
  const [own, args] = splitArguments(words.map(String));
  const command = addRunFlags(new Command()).helpOption(false).exitOverride();
  const parsed = command
    .configureOutput({ outputError: () => undefined })
    .parse(own, { from: 'user' })
    .opts<Partial<RunFlags>>();
  if (parsed.jit === false)
    throw new Error('--no-jit cannot be debugged. The debugger has an interpreter of its own');
  if (typeof cwd === 'string') onFile(cwd, () => process.chdir(cwd));
  return [program, parsed, args];
}
