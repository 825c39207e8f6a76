import { system } from '../base/system';
import { type Debug, Debugger } from '../lua';
import type { Needs } from './services';

/** Call before the script runs. */
export function debugGame(
  { clock, files, setup }: Needs<'clock' | 'files' | 'setup'>,
  link: Debug.DebugLink,
): void {
  const root = files.currentDirectory();
  const debuggerOfGame = new Debugger(link, {
    mainScript: setup.script,
    hold: (action) => clock.hold(action),
    locate(name) {
      const path = name.startsWith('ms0:') ? name : `${root}/${name}`;
      if (files.kind(path) === 'file')
        return { name, location: files.stat(path)?.location, isLibrary: false };
      return {
        name,
        isLibrary: system.readBundled(`runtime-lua/${name.replaceAll('..', '')}`) !== undefined,
      };
    },
  });
  clock.onVblank(() => debuggerOfGame.passVblank());
}
