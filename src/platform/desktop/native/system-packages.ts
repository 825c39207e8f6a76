import { spawnSync } from 'node:child_process';
import { GL, SDL, type NativePackage } from './packages';

const TO_RUN = ['libgl1', 'libgl1-mesa-dri', 'libxi6', 'libxext6', 'libasound2'];
const TO_COMPILE = ['g++', 'make', 'pkg-config', 'python3'];
const TO_BUILD = new Map([
  [SDL, [...TO_COMPILE, 'libsdl2-dev']],
  // ANGLE's build files call "python".
  [GL, [...TO_COMPILE, 'python-is-python3', 'libx11-dev', 'libxi-dev', 'libxext-dev', 'libgl-dev']],
]);

const NEEDS_BY_PLATFORM: Partial<Record<string, string>> = {
  win32: "Python 3 and Visual Studio's C++ build tools, and only GL can be built here",
  darwin: 'Xcode\'s command line tools, Python 3 (also as "python"), pkg-config and SDL 2.26 or later',
};

export const NEEDS_ON_OTHER_SYSTEMS =
  NEEDS_BY_PLATFORM[process.platform] ??
  'a C++ compiler, make, pkg-config, Python 3 (also as "python"), the development files of SDL 2.26 or ' +
    'later, X11, Xi, Xext and GL, a GL driver and the ALSA library';

/** The Debian packages missing to run the engine and to build `natives`. Undefined on other systems. */
export function missingDebianPackages(natives: NativePackage[]): string[] | undefined {
  const installed = installedDebianPackages();
  if (installed === undefined) return undefined;
  const wanted = new Set([...natives.flatMap((native) => TO_BUILD.get(native) ?? []), ...TO_RUN]);
  return [...wanted].filter((name) => !installed.has(name));
}

/** Includes the names that packages provide: libasound2 and pkg-config have been renamed since Debian 11. */
function installedDebianPackages(): Set<string> | undefined {
  const format = '${db:Status-Status} ${Package} ${Provides}\\n';
  const options = { encoding: 'utf8', maxBuffer: Infinity } as const;
  const { status, stdout } = spawnSync('dpkg-query', ['--show', '--showformat', format], options);
  if (status !== 0) return undefined;
  const lines = stdout.split('\n').filter((line) => line.startsWith('installed '));
  return new Set(lines.flatMap((line) => line.split(/[ ,]+/)));
}

export function isRoot(): boolean {
  return process.getuid?.() === 0;
}

function aptCommands(packages: string[]): string[][] {
  const aptGet = isRoot() ? ['apt-get'] : ['sudo', 'apt-get'];
  return [
    [...aptGet, 'update'],
    [...aptGet, 'install', '--yes', '--no-install-recommends', ...packages],
  ];
}

export function installCommandLine(packages: string[]): string {
  return aptCommands(packages)
    .map((words) => words.join(' '))
    .join(' && ');
}

export function installDebianPackages(packages: string[]): boolean {
  const env = { DEBIAN_FRONTEND: 'noninteractive', ...process.env };
  // An update fails over any one broken source, so only the installation decides.
  const [, install] = aptCommands(packages).map(([command, ...args]) =>
    spawnSync(command, args, { env, stdio: 'inherit' }),
  );
  return install.status === 0;
}
