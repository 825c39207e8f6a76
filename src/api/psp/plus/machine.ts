import { MEGABYTE } from '../../../base/memory';
import { fn, t, type TableDeclaration } from '../../../lua';
import type { Needs } from '../../../runtime/services';
import { localDate } from '../forks/calendar';
import { type Answers, fixedAnswers, NO_MAC_ADDRESS, type Unavailable, unavailable } from '../forks/firmware';
import { FrameCounter } from '../forks/frame-counter';
import { diskSpace } from '../forks/memory-stick';

/** In the order of the PSP's numbers for them. */
const LANGUAGES = ['ja', 'en', 'fr', 'es', 'de', 'it', 'nl', 'pt', 'ru', 'ko', 'zh-tw', 'zh'];

const ANSWERS: Answers = [
  ['System', 'getModel', '2000'],
  ['System', 'getVersion', '6.60'],
  ['System', 'getMobo', 'Unknow'],
  ['System', 'nickname', 'Player'],
  ['System', 'getMacAddress', NO_MAC_ADDRESS],
  ['System', 'getPSID', `00${':00'.repeat(15)}`],
  ['System', 'getBaryon getPommel getTachyon', '0x00000000'],
  ['System', 'getHen getRegParam umdGetSize', 0],
  ['System', 'umdGetTitle', ''],
  ['System', 'displayBrightness', 100],
  ['System', 'isSe isDevhook umdInit checkISO', false],
  ['Adhoc', 'getMacAddr', NO_MAC_ADDRESS],
  ['Adhoc', 'getRemotePSPCount', 0],
];

const UNAVAILABLE: Unavailable = [
  [
    'System',
    'program loader',
    'runEboot runUpdate runISO runPSX loadModule loadStartModule stopUnloadModule browserInit browserUpdate',
  ],
  ['System', 'disc drive', 'launchUMD umdDumpISO umdDumpCSO getISO'],
  ['System', 'firmware', 'standby setRegParam getIpl setIpl getMbr setMbr'],
  ['System', 'ad hoc radio', 'adhocDialogInit ahodDialogUpdate'],
  ['Camera', 'camera', 'init initVideo render shutdown takePhoto'],
  ['Mp4', 'video decoder', 'init shutdown load play getInfo'],
];

export function machineTables({
  clock,
  input,
  platform,
  setup,
}: Needs<'clock' | 'input' | 'platform' | 'setup'>): TableDeclaration[] {
  const counter = new FrameCounter(clock);
  const megabytes = (name: string, part: 'free' | 'total') =>
    fn(name, {
      doc: `The ${part} space of the save folder's disk.`,
      results: [t.number('megabytes')],
      call: () => diskSpace(platform.storage, setup.headless)[part] / MEGABYTE,
    });
  const { integer } = t;
  const functions = [
    megabytes('getFreeSize', 'free'),
    megabytes('getTotalSize', 'total'),
    fn('getFPS', {
      doc: 'How often it was called in the last second.',
      results: [integer('count')],
      call: () => counter.count(),
    }),
    fn('buttonPressed', {
      doc: 'Reads the pad, and says whether any button is held.',
      results: [t.boolean('held')],
      *task() {
        return (yield* input.readPad()).buttons !== 0;
      },
    }),
    fn('powerIsOnline', {
      doc: 'Whether the machine is on mains power.',
      results: [t.boolean('yes')],
      call: () => platform.readPower?.().state !== 'battery',
    }),
    fn('getLanguage', {
      doc: "The PSP's number for the user's language. It is 1, English, for others and in a repeatable run.",
      results: [integer('language')],
      call() {
        const locale = clock.isVirtual ? 'en' : platform.locale().toLowerCase().replace('_', '-');
        const index = LANGUAGES.findIndex((language) => locale.startsWith(language));
        return index < 0 ? LANGUAGES.indexOf('en') : index;
      },
    }),
    fn('getTime', {
      doc: 'The local date and time.',
      results: [
        t.record({
          year: integer,
          month: integer,
          day: integer,
          hour: integer,
          minutes: integer,
          seconds: integer,
          microseconds: integer,
        })('time'),
      ],
      call() {
        const date = localDate(clock);
        return {
          year: date.getUTCFullYear(),
          month: date.getUTCMonth() + 1,
          day: date.getUTCDate(),
          hour: date.getUTCHours(),
          minutes: date.getUTCMinutes(),
          seconds: date.getUTCSeconds(),
          microseconds: date.getUTCMilliseconds() * 1000,
        };
      },
    }),
  ];
  return [
    { name: 'System', doc: 'The machine.', functions },
    ...fixedAnswers(ANSWERS),
    ...unavailable(UNAVAILABLE),
  ];
}
