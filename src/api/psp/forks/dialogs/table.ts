import { runDialog } from './dialog';
import { type MessageAnswer, MessageDialog } from './message';
import { TextDialog } from './text-entry';
import { callLua, fn, type LuaFunction, t, type TableDeclaration } from '../../../../lua';
import { alsoAs } from '../declare';
import type { Needs } from '../../../../runtime/services';

/** "non" is Lua Player HM's word for no answer yet. */
export const ANSWER_CODES = { yes: 1, no: 2, back: 3, non: 4 };
const CONSTANTS = {
  MSGDIALOG_RESULT_UNKNOWN1: 0,
  MSGDIALOG_RESULT_YES: ANSWER_CODES.yes,
  MSGDIALOG_RESULT_NO: ANSWER_CODES.no,
  MSGDIALOG_RESULT_BACK: ANSWER_CODES.back,
  OSK_RESULT_UNCHANGED: 0,
  OSK_RESULT_CANCELLED: 1,
  OSK_RESULT_CHANGED: 2,
  OSK_INPUTTYPE_ALL: 0,
  OSK_INPUTTYPE_LATIN_DIGIT: 0x1,
  OSK_INPUTTYPE_LATIN_SYMBOL: 0x2,
  OSK_INPUTTYPE_LATIN_LOWERCASE: 0x4,
  OSK_INPUTTYPE_LATIN_UPPERCASE: 0x8,
  OSK_INPUTTYPE_JAPANESE_DIGIT: 0x100,
  OSK_INPUTTYPE_JAPANESE_SYMBOL: 0x200,
  OSK_INPUTTYPE_JAPANESE_LOWERCASE: 0x400,
  OSK_INPUTTYPE_JAPANESE_UPPERCASE: 0x800,
  OSK_INPUTTYPE_JAPANESE_HIRAGANA: 0x1000,
  OSK_INPUTTYPE_JAPANESE_HALF_KATAKANA: 0x2000,
  OSK_INPUTTYPE_JAPANESE_KATAKANA: 0x4000,
  OSK_INPUTTYPE_JAPANESE_KANJI: 0x8000,
  OSK_INPUTTYPE_RUSSIAN_LOWERCASE: 0x10000,
  OSK_INPUTTYPE_RUSSIAN_UPPERCASE: 0x20000,
  OSK_INPUTTYPE_KOREAN: 0x40000,
  OSK_INPUTTYPE_URL: 0x80000,
};

const drawBehind = t.callback('drawBehind').optional();
const calling = (callback: LuaFunction | undefined) => callback && ((): void => void callLua(callback));

export function dialogTable(services: Needs<'clock' | 'display' | 'input' | 'screen'>): TableDeclaration {
  let lastAnswer: MessageAnswer | 'non' = 'non';
  return {
    name: 'System',
    doc: 'Dialogs, drawn over the game. Each waits for its answer while frames pass.',
    constants: CONSTANTS,
    functions: [
      fn('message', {
        doc: 'Shows a message, with Yes and No for mode 1. `buttonPressed` then tells the answer.',
        params: [t.text('message'), t.integer('mode').or(0)],
        *task(message, mode) {
          lastAnswer = yield* runDialog(services, new MessageDialog(message, mode === 1));
        },
      }),
      fn('buttonPressed', {
        doc: 'The last answer to `message`: "yes", "no", "back" or "non" for mode 1, and else 1, 2, 3 or 4.',
        params: [t.integer('mode').or(0)],
        results: [t.value('answer')],
        call: (mode) => (mode === 1 ? lastAnswer : ANSWER_CODES[lastAnswer]),
      }),
      fn('startOSK', {
        doc: 'Asks for a line of text. Cancelling gives `text` back.',
        params: [t.text('text').or(''), t.text('title').or('')],
        results: [t.text('entered')],
        *task(text, title) {
          return (yield* runDialog(services, new TextDialog(title, text))).text;
        },
      }),
      ...alsoAs(
        'dialog',
        fn('msgDialog', {
          doc: 'Shows a message, with Yes and No if it `asks`, and returns a `MSGDIALOG_RESULT_` constant.',
          params: [t.text('message'), t.boolean('asks').or(false), drawBehind],
          results: [t.integer('result')],
          *task(message, asks, behind) {
            return ANSWER_CODES[
              yield* runDialog(services, new MessageDialog(message, asks), calling(behind))
            ];
          },
        }),
      ),
      fn('osk', {
        doc: 'Asks for a line of text, and returns it with an `OSK_RESULT_` constant.',
        params: [t.text('title'), t.text('text'), t.integer('inputType').or(0), drawBehind],
        results: [t.text('entered'), t.integer('result')],
        *task(title, first, inputType, behind) {
          const dialog = new TextDialog(title, first, inputType === CONSTANTS.OSK_INPUTTYPE_LATIN_DIGIT);
          const { text, cancelled } = yield* runDialog(services, dialog, calling(behind));
          if (cancelled) return [text, CONSTANTS.OSK_RESULT_CANCELLED];
          return [text, text === first ? CONSTANTS.OSK_RESULT_UNCHANGED : CONSTANTS.OSK_RESULT_CHANGED];
        },
      }),
    ],
  };
}
