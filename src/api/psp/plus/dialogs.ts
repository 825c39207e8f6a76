// Lua Player Plus opens a dialog with one call, and the game's loop then draws and polls it with another.
import { fn, type FunctionDeclaration, t, type TableDeclaration } from '../../../lua';
import type { Needs } from '../../../runtime/services';
import { type Dialog, sendPressesTo } from '../forks/dialogs/dialog';
import { MessageDialog } from '../forks/dialogs/message';
import { ANSWER_CODES } from '../forks/dialogs/table';
import { TextDialog } from '../forks/dialogs/text-entry';
import { savedGamePath } from '../forks/memory-stick';

const CONSTANTS = {
  DIALOG_RUNNING: -1,
  MSG_DIALOG_NO_OPTIONS: 0,
  MSG_DIALOG_YESNO_BUTTONS: 0x10,
  MSG_DIALOG_DEFAULT_BUTTON_NO: 0x100,
  MSG_DIALOG_RESULT_YES: ANSWER_CODES.yes,
  MSG_DIALOG_RESULT_NO: ANSWER_CODES.no,
  MSG_DIALOG_RESULT_BACK: ANSWER_CODES.back,
};
const [SUCCEEDED, FAILED] = [0, 1];
const opened = t.boolean('opened');
const result = t.integer('result');

export function dialogTable(services: Needs<'files' | 'input' | 'screen' | 'setup'>): TableDeclaration {
  const { input, screen, setup } = services;
  let message: MessageDialog | undefined;
  let entry: TextDialog | undefined;
  const open = (dialog: Dialog<unknown>): boolean => {
    sendPressesTo(dialog, input);
    return true;
  };
  const poll = <Answer>(dialog: Dialog<Answer> | undefined): Answer | undefined => {
    if (!dialog) throw new Error('no such dialog has been opened');
    if (dialog.answer === undefined) dialog.draw(screen.drawn);
    else if ([message, entry].every((each) => !each || each.answer !== undefined)) input.onPress = undefined;
    return dialog.answer;
  };
  const functions = [
    fn('msgInit', {
      doc: 'Opens a message, with a sum of `MSG_DIALOG_` options.',
      params: [t.text('message'), t.integer('options').or(0)],
      results: [opened],
      call(text, options) {
        message = new MessageDialog(text, (options & CONSTANTS.MSG_DIALOG_YESNO_BUTTONS) !== 0);
        if (options & CONSTANTS.MSG_DIALOG_DEFAULT_BUTTON_NO) message.press('right');
        return open(message);
      },
    }),
    fn('msgErrorInit', {
      doc: 'Opens a message that shows the number of an error.',
      params: [t.integer('code')],
      results: [opened],
      call: (code) =>
        open((message = new MessageDialog(`Error ${(code >>> 0).toString(16).toUpperCase()}`, false))),
    }),
    fn('msgUpdate', {
      doc: 'Draws the message and gives `DIALOG_RUNNING`, until there is a `MSG_DIALOG_RESULT_`.',
      results: [result],
      call() {
        const answer = poll(message);
        return answer === undefined ? CONSTANTS.DIALOG_RUNNING : ANSWER_CODES[answer];
      },
    }),
    fn('msgAbort', {
      doc: 'Closes the message.',
      results: [t.boolean('closed')],
      call() {
        message?.press('circle');
        return message !== undefined && poll(message) !== undefined;
      },
    }),
    fn('oskInit', {
      doc: 'Asks for a line of text.',
      params: [t.text('title').or(''), t.text('text').or('')],
      results: [opened],
      call: (title, text) => open((entry = new TextDialog(title, text))),
    }),
    fn('oskUpdate', {
      doc: 'Draws the question until it is done. The text is empty if it was cancelled.',
      results: [t.boolean('done'), t.text('text')],
      call() {
        const answer = poll(entry);
        return [answer !== undefined, answer && !answer.cancelled ? answer.text : ''] as const;
      },
    }),
    fn('netInit', {
      doc: 'Begins to connect, which needs no dialog here.',
      results: [opened],
      call: () => true,
    }),
    fn('netUpdate', {
      doc: '0 if --allow-net was given, and else 1, as if the player had cancelled.',
      results: [result],
      call: () => (setup.network === 'none' ? FAILED : SUCCEEDED),
    }),
  ];
  return {
    name: 'System',
    doc: 'Dialogs.',
    constants: CONSTANTS,
    functions: [...functions, ...savedGames(services)],
  };
}

/** There is one saved game for each id, so the lists have nothing to ask. */
function savedGames({ files }: Needs<'files'>): FunctionDeclaration[] {
  const id = t.text('id');
  let outcome: [number, Uint8Array | undefined] = [FAILED, undefined];
  const finish = (succeeded: boolean, data?: Uint8Array): boolean => {
    outcome = [succeeded ? SUCCEEDED : FAILED, data];
    return true;
  };
  const exists = (name: string) => files.kind(savedGamePath(name)) === 'file';
  return [
    ...['auto', 'list'].flatMap((kind) => [
      fn(`${kind}SaveInit`, {
        doc: 'Stores a string in the save folder.',
        params: [t.bytes('data'), id],
        results: [opened],
        call(data, name) {
          files.write(savedGamePath(name), data);
          return finish(true);
        },
      }),
      fn(`${kind}LoadInit`, {
        doc: 'Reads what was stored, for `saveDataUpdate` to give.',
        params: [t.integer('size'), id],
        results: [opened],
        call: (_size, name) => (exists(name) ? finish(true, files.read(savedGamePath(name))) : finish(false)),
      }),
    ]),
    fn('listDeleteInit', {
      doc: 'Deletes what was stored.',
      params: [id],
      results: [opened],
      call(name) {
        if (!exists(name)) return finish(false);
        files.remove(savedGamePath(name));
        return finish(true);
      },
    }),
    fn('saveDataUpdate', {
      doc: '0 if the last of these succeeded, and what it read.',
      results: [result, t.bytes('data').optional()],
      call: () => outcome,
    }),
  ];
}
