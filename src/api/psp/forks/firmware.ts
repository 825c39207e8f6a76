import { fn, t, type TableDeclaration } from '../../../lua';

/** Table, what its functions need, and their names. */
export type Unavailable = [table: string, need: string, names: string][];
/** Table, the names of functions that only report something, and their answer. */
export type Answers = [table: string, names: string, answer: number | string | boolean][];

const FIRMWARE_ONLY: Unavailable = [
  ['UMD', 'disc drive', 'init term ripISO'],
  [
    'Adhoc',
    'ad hoc radio',
    'init term shutdown connect send recv sendMessage initmatching termmatching creatmatching startmatching',
  ],
  ['Wlan', 'ad hoc radio', 'startGameShare'],
  ['System', 'flash memory', 'assign unassign usbDevFlash0 usbDevFlash1 usbDevFlash2 usbDevFlash3'],
  ['System', 'disc drive', 'startUMD usbDevUMD'],
  [
    'System',
    'program loader',
    'runeboot runeboot150 loadExec loadElf loadPrx loadPrxKernel stopPRX startSystemPrx startISO startPSX startUpdate webbrowser',
  ],
  ['System', 'firmware', 'suspend shutdown homePopup setBrightness enableDisplay disableDisplay'],
];

export const NO_MAC_ADDRESS = '00:00:00:00:00:00';

const ANSWERS: Answers = [
  ['UMD', 'checkDisk getSize', 0],
  ['Adhoc', 'getState', 0],
  ['Adhoc', 'getMac', NO_MAC_ADDRESS],
  ['System', 'cfwVersion', '6.60'],
  ['System', 'getVram', 2 * 2 ** 20],
  ['System', 'getapi getTachyon getBaryon getPommel', 0],
  ['System', 'getVolume', 30],
  ['System', 'getBrightness', 100],
];

export const firmwareTables = (): TableDeclaration[] => [
  ...unavailable(FIRMWARE_ONLY),
  ...fixedAnswers(ANSWERS),
];

export function fixedAnswers(answers: Answers): TableDeclaration[] {
  return answers.map(([table, names, answer]) => ({
    name: table,
    doc: 'Questions about hardware that a desktop lacks.',
    functions: names.split(' ').map((name) =>
      fn(name, {
        doc: `Always ${JSON.stringify(answer)}, since there is no PSP to ask.`,
        results: [t.value('answer')],
        call: () => answer,
      }),
    ),
  }));
}

export function unavailable(functions: Unavailable): TableDeclaration[] {
  return functions.map(([table, need, names]) => ({
    name: table,
    doc: `Functions that need the PSP's ${need}.`,
    functions: names.split(' ').map((name) =>
      fn(name, {
        doc: `Raises an error: it needs the PSP's ${need}.`,
        call() {
          throw new Error(`unavailable on a desktop: it needs the PSP's ${need}`);
        },
      }),
    ),
  }));
}
