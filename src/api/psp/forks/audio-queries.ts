import type { Channel } from '../../../engine/audio/channel';
import { readTag, TAGS } from '../../../engine/audio/formats/tags';
import { fn, type FunctionDeclaration, t } from '../../../lua';

const clockText = (seconds: number): string =>
  [seconds / 3600, (seconds / 60) % 60, seconds % 60]
    .map((part) => `${Math.floor(part)}`.padStart(2, '0'))
    .join(':');

/** What Lua Player HM tells of the track on channel 0. */
export function trackQueries(channel: () => Channel): FunctionDeclaration[] {
  const text = (names: string[], doc: string, call: () => string) =>
    names.map((name) => fn(name, { doc, results: [t.text('text')], call }));
  const number = (names: string[], doc: string, call: () => number) =>
    names.map((name) => fn(name, { doc, results: [t.integer('number')], call: () => Math.floor(call()) }));
  const per = (amount: number): number => (channel().duration() > 0 ? amount / channel().duration() : 0);
  const bytes = (): Uint8Array => {
    const content = channel().clip?.content;
    return typeof content === 'object' ? content : new Uint8Array(0);
  };
  return [
    ...text(
      ['eos', 'EndOfStream'],
      'The string "true" once the track has ended, else "false".',
      () => `${channel().hasEnded()}`,
    ),
    ...text(['getTime', 'gettime'], 'The time played, as HH:MM:SS.', () => clockText(channel().position())),
    ...text(['songTime'], "The track's length, as HH:MM:SS.", () => clockText(channel().duration())),
    ...number(['rawSongTime'], "The track's length in seconds.", () => channel().duration()),
    ...number(['getHour'], 'The hours of the time played.', () => channel().position() / 3600),
    ...number(['getMin'], 'Its minutes, from 0 to 59.', () => (channel().position() / 60) % 60),
    ...number(['getSec'], 'Its seconds, from 0 to 59.', () => channel().position() % 60),
    ...number(['percent'], 'How much has been played, from 0 to 100.', () => per(channel().position()) * 100),
    ...number(['instantBitrate', 'kbit'], "The track's average bit rate in kbit/s.", () =>
      per(bytes().length / 125),
    ),
    ...TAGS.flatMap((tag) => text([tag], `The track's ${tag} tag, or "".`, () => readTag(bytes(), tag))),
    ...number(
      ['vis', 'visL', 'visR'],
      '0, as for silence: a script cannot read the samples that are playing.',
      () => 0,
    ),
  ];
}
