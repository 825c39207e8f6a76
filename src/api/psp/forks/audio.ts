// The forks' music players. Euphoria's calls end with a channel; HM's leave it out, and mean channel 0.
import type { Channel } from '../../../engine/audio/channel';
import { fn, t, type TableDeclaration } from '../../../lua';
import type { Needs } from '../../../runtime/services';
import { fractionOf } from '../sound/sound-ranges';
import { trackQueries } from './audio-queries';

const PLAYERS = ['Mp3', 'Ogg', 'Wav', 'At3', 'Mp3me', 'Oggme', 'Aa3me'];
const CHANNELS = 32;
const MAX_SPEED = 16;
const channel = t.integer('channel').or(0);

function playerTable(name: string, { sound }: Needs<'sound'>, isPlus: boolean): TableDeclaration {
  const channels: Channel[] = [];
  const channelOf = (index: number): Channel => {
    if (index < 0 || index >= CHANNELS)
      throw new Error(`no channel ${index}: channels are 0 to ${CHANNELS - 1}`);
    return (channels[index] ??= sound.newChannel());
  };
  const stop = (spelling: string) =>
    fn(spelling, {
      doc: 'Stops the channel and rewinds it.',
      params: [channel],
      call: (index) => channelOf(index).stop(),
    });
  const plusEnd = fn('eos', {
    doc: 'In Lua Player Plus: whether the channel has played to its end.',
    params: [channel],
    results: [t.boolean('ended')],
    call: (index) => channelOf(index).hasEnded(),
  });
  return {
    name,
    doc: 'Plays one file on each channel, in any format that Sound.load reads.',
    functions: [
      fn('load', {
        doc: 'Puts a file on the channel, at full volume and normal speed.',
        params: [t.text('path'), channel],
        call(path, index) {
          const channel = channelOf(index);
          channel.load(sound.load(path));
          channel.setVolume(1);
          channel.setSpeed(1);
        },
      }),
      fn('play', {
        doc: 'Starts the channel unless it is playing. Only a call without a channel ends a pause.',
        params: [t.boolean('loop').or(false), t.integer('channel').optional()],
        call(loop, index) {
          channelOf(index ?? 0).play(loop);
          if (index === undefined) channelOf(0).pause(false);
        },
      }),
      stop('stop'),
      stop('Stop'),
      fn('pause', {
        doc: 'Pauses the channel, or plays on if it is paused.',
        params: [channel],
        call: (index) => channelOf(index).pause(),
      }),
      fn('unload', {
        doc: 'Stops the channel and empties it.',
        params: [channel],
        call: (index) => channelOf(index).load(undefined),
      }),
      fn('volume', {
        doc: "Sets the channel's volume if one is given, from 0 to 1, and returns it.",
        params: [t.number('volume').optional(), channel],
        results: [t.number('volume')],
        call(volume, index) {
          if (volume !== undefined) channelOf(index).setVolume(fractionOf(volume, 1));
          return channelOf(index).volume;
        },
      }),
      fn('speed', {
        doc: "Sets the channel's speed and pitch, from 0 to 16, where 1 is normal. Returns `speed`.",
        params: [t.number('speed'), channel],
        results: [t.number('speed')],
        call(speed, index) {
          channelOf(index).setSpeed(fractionOf(speed, MAX_SPEED) * MAX_SPEED);
          return speed;
        },
      }),
      fn('endOfStream', {
        doc: 'Whether the channel has played to its end, or was stopped.',
        params: [channel],
        results: [t.boolean('ended')],
        call: (index) => channelOf(index).hasEndedOrStopped(),
      }),
      ...trackQueries(() => channelOf(0)).map((query) => (isPlus && query.name === 'eos' ? plusEnd : query)),
    ],
  };
}

export function forkAudioTables(services: Needs<'sound'>, isPlus: boolean): TableDeclaration[] {
  const doc =
    'Does nothing: on a PSP it hands the speakers between Sound and Mp3me, which here play together.';
  return [
    ...PLAYERS.map((name) => playerTable(name, services, isPlus)),
    {
      name: 'System',
      doc: "Lua Player HM's sound switches.",
      functions: ['oaenable', 'oadisable'].map((name) => fn(name, { doc, call: () => undefined })),
    },
  ];
}
