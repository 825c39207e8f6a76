import { createInterface } from 'node:readline';
import { messageOf } from '../base/errors';
import { buildIntoCache, type Progress } from '../platform/desktop/native/build';
import { GL, locate, SDL, type NativePackage } from '../platform/desktop/native/packages';
import * as system from '../platform/desktop/native/system-packages';

const unusable = () => [SDL, GL].filter((native) => locate(native).problem !== undefined);

/** Installs and builds what the window needs. Exits with 0 when a window can open, with or without GL. */
export async function setup({ yes = false }: { yes?: boolean }): Promise<number> {
  if (!(await provideSystemPackages(yes))) return 2;

  // Asked again, since a binary may have lacked only a library.
  for (const native of unusable()) {
    const built = await build(native);
    if (!built && native === SDL) return 2;
  }
  const withoutGl = locate(GL).problem !== undefined;
  console.log(withoutGl ? 'SDL is ready. The window works without GL.' : 'SDL and GL are ready.');
  return 0;
}

async function provideSystemPackages(yes: boolean): Promise<boolean> {
  const toBuild = unusable();
  const missing = system.missingDebianPackages(toBuild);
  if (missing === undefined && toBuild.length > 0) {
    console.log(`Building needs ${system.NEEDS_ON_OTHER_SYSTEMS}.`);
    console.log('Install them with the package manager of this system if the build fails.');
  }
  if (missing === undefined || missing.length === 0) return true;

  console.log(`These Debian packages are missing: ${missing.join(' ')}`);
  const agreed = yes || (process.stdin.isTTY && (await confirm('Install them with apt-get? [Y/n] ')));
  if (agreed && system.installDebianPackages(missing)) return true;

  const command = system.installCommandLine(missing);
  console.error(
    agreed
      ? `The packages could not be installed. As an administrator, run\n  ${command}`
      : `Nothing was installed. Run "engine setup --yes", or\n  ${command}`,
  );
  console.error('and then "engine setup" again.');
  return false;
}

function confirm(question: string): Promise<boolean> {
  // Left in its ordinary mode, the terminal turns Ctrl+C into a signal and Ctrl+D into a no.
  const lines = createInterface({ input: process.stdin, output: process.stdout, terminal: false });
  return new Promise((resolve) => {
    lines.on('close', () => resolve(false));
    lines.question(question, (answer) => {
      resolve(/^(y|yes)?$/i.test(answer.trim()));
      lines.close();
    });
  });
}

async function build(native: NativePackage): Promise<boolean> {
  try {
    await buildIntoCache(native, progressPrinter(native.label));
    console.log(`${native.label}: ready`);
    return true;
  } catch (error) {
    console.error(`${native.label} could not be built: ${messageOf(error)}`);
    return false;
  }
}

function progressPrinter(label: string): Progress {
  let shown = '';
  return (step, fraction) => {
    const line = `${label}: ${step}${fraction === undefined ? '' : ` ${Math.floor(fraction * 10) * 10}%`}`;
    if (line !== shown) console.log(line);
    shown = line;
  };
}
