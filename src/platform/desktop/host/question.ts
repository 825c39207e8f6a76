import type { InputEvent } from '../../../engine/input/events';

/** What the engine asks the player before a game starts. */
export interface Question {
  title: string;
  paragraphs: string[];
  onAnswer(isYes: boolean): void;
}

export const HOW_TO_ANSWER = 'Y or cross: yes     N or circle: no';

/** Not Enter, which may still be down from starting the game. */
const ANSWERS = new Map(Object.entries({ y: true, cross: true, n: false, circle: false }));

/**
 * Y is elsewhere on some keyboards, and others type no Latin letters, so both the key and its letter count. Keys and
 * buttons count as they come up, after any letter, so that the game does not get them.
 */
export function answerIn(event: InputEvent): boolean | undefined {
  if (event.type === 'text') return ANSWERS.get(event.text.toLowerCase());
  if (event.type === 'key' && !event.down) return ANSWERS.get(event.key);
  return event.type === 'gamepadButton' && !event.down ? ANSWERS.get(event.button) : undefined;
}
