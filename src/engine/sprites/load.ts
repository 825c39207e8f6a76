import { namingFile } from '../../base/errors';
import { joinPath } from '../../base/paths';
import { readingText } from '../documents/plain-json';
import { withSlashes } from '../files/beside';
import { describeContent } from '../files/identify';
import { gif, openAnimation } from '../images/formats/gif';
import type { Surface } from '../images/surface';
import { AsepriteFile, isAseprite } from './aseprite/file';
import { flatten } from './aseprite/flatten';
import { type AssetSource, warnOfIgnored } from './asset-source';
import { parseAtlasJson, parseAtlasXml, readAtlas } from './atlas';
import { readFolder } from './folder';
import { Animation, reserveFrames, Sheet, type SpriteFrame, tagged, untrimmed } from './sheet';

const wholeFrame = (image: Surface, duration: number): SpriteFrame =>
  untrimmed({ image, x: 0, y: 0, width: image.width, height: image.height }, duration);

/** The content decides the format, whatever the file is called. A folder is a BooBoo sprite. */
export function loadSheet(source: AssetSource, path: string): Sheet {
  const file = source.kind(path) === 'directory' ? joinPath(withSlashes(path), 'sprite.json') : path;
  const bytes = source.read(file);
  return namingFile(file, () => {
    if (isAseprite(bytes)) return readAseprite(source, file, bytes);
    if (gif.detect(bytes)) return readGif(bytes);
    const hint = describeContent(bytes)?.endsWith('image') ? ': cut it into frames with Sprite.new' : '';
    return readingText(bytes, `an Aseprite file, a GIF or a sprite sheet's JSON${hint}`, (text) => {
      if (/^\s*\[/.test(text)) return readFolder(source, file, text);
      return readAtlas(source, file, /^\s*</.test(text) ? parseAtlasXml(text) : parseAtlasJson(text));
    });
  });
}

function readAseprite(source: AssetSource, path: string, bytes: Uint8Array): Sheet {
  const file = new AsepriteFile(bytes);
  const frames = flatten(file).map((image, number) => ({
    ...wholeFrame(image, file.frames[number].duration),
    number,
  }));
  warnOfIgnored(source, path, file.ignored);
  return new Sheet(
    frames,
    tagged(file.tags, ({ from, to }) => frames.slice(from, to + 1)),
    file.slices,
  );
}

function readGif(bytes: Uint8Array): Sheet {
  const animation = openAnimation(bytes);
  const { durations, times } = animation;
  reserveFrames(durations.length, animation);
  const frames = animation.decode().map((image, at) => wholeFrame(image, durations[at]));
  return new Sheet(frames, new Map([['default', new Animation(frames, { direction: 'forward', times })]]));
}
