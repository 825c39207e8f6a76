import { paragraphs, ratio, table } from './markdown';
import { benchPath, bestOf, engine, isInstalled, onDesktop } from './measure';

/** Runs a drawing program in both engines. */
export const spritesBesideLove = (count, motion, program = 'sprites') =>
  onDesktop(({ env }) => {
    // The shorter run stands for start-up.
    const frameRate = (command, few, many) => {
      const [short, long] = bestOf(
        2,
        [few, many].map((frames) => [...command, String(count), String(frames), motion]),
        env,
      );
      return (1000 * (many - few)) / (long.ms - short.ms);
    };
    const ours = frameRate(engine(benchPath('programs', `${program}.lua`), '--scale', '1', '--'), 10, 90);
    if (!isInstalled('love'))
      return `Vblank draws ${ours.toFixed(1)} frames a second. LÖVE is not installed.`;
    const love = frameRate(['love', benchPath('programs', `love-${program}`)], 2, 10);
    return paragraphs(
      table(
        ['Vblank', 'LÖVE on software GL', 'Vblank / LÖVE'],
        [[`${ours.toFixed(1)} fps`, `${love.toFixed(1)} fps`, ratio(ours / love)]],
      ),
      "Under Xvfb, LÖVE's GL draws on the processor. This says nothing of LÖVE on a GPU.",
    );
  });
