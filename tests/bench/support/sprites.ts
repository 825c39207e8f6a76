import { paragraphs, ratio, table } from './markdown';
import { benchPath, bestOf, isInstalled, onDesktop } from './measure';

/** Runs a drawing program in both engines. */
export const spritesBesideLove = (engine, count, motion, program = 'sprites') =>
  onDesktop(async ({ env }) => {
    // The shorter run stands for start-up.
    const frameRate = async (command, few, many) => {
      const [short, long] = await bestOf(
        2,
        [few, many].map((frames) => [...command, String(count), String(frames), motion]),
        env,
      );
      return (1000 * (many - few)) / (long.ms - short.ms);
    };
    const ours = await frameRate(
      engine.run(benchPath('programs', `${program}.lua`), '--scale', '1', '--'),
      10,
      90,
    );
    if (!isInstalled('love'))
      return `Vblank draws ${ours.toFixed(1)} frames a second. LÖVE is not installed.`;
    const love = await frameRate(['love', benchPath('programs', `love-${program}`)], 2, 10);
    return paragraphs(
      table(
        ['Vblank', 'LÖVE on software GL', 'Vblank / LÖVE'],
        [[`${ours.toFixed(1)} fps`, `${love.toFixed(1)} fps`, ratio(ours / love)]],
      ),
      "Under Xvfb, LÖVE's GL draws on the processor. This says nothing of LÖVE on a GPU.",
    );
  });
