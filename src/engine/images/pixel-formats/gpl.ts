// GIMP's palette files, with the alpha column that Aseprite adds under "Channels: RGBA".
import { decodeTextFile, toUtf8 } from '../../../base/encoding';
import { describeContent, wrongKind } from '../../files/identify';
import { packColor, unpackColor } from '../color';
import { MAX_COLORS, Palette } from './palette';

export function parseGpl(path: string, bytes: Uint8Array): Palette {
  const lines = decodeTextFile(bytes).split('\n');
  const colors: number[] = [];
  let hasHeader = false;
  let channels = 3;
  for (const [at, untrimmed] of lines.entries()) {
    const line = untrimmed.trim();
    const problem = (cause: string) => new Error(`${path}:${at + 1}: ${cause}`);
    if (line === '' || line.startsWith('#')) continue;
    if (!hasHeader) {
      hasHeader = /^GIMP\s+Palette/i.test(line);
      if (!hasHeader && describeContent(bytes))
        throw new Error(`${path}: ${wrongKind(bytes, 'a GIMP palette')}`);
      if (!hasHeader) throw problem('not a GIMP palette: it must start with "GIMP Palette"');
    } else if (/^Channels:\s*RGBA$/i.test(line)) channels = 4;
    else if (!/^(Name|Columns|Channels):/i.test(line)) {
      const values = line.split(/\s+/, channels);
      if (values.length < channels || !values.every((value) => /^\d+$/.test(value) && +value <= 255)) {
        throw problem(`a colour needs ${channels} numbers from 0 to 255, not "${line.slice(0, 40)}"`);
      }
      if (colors.length === MAX_COLORS) throw problem(`a palette has at most ${MAX_COLORS} colours`);
      const [r, g, b, a] = values.map(Number);
      colors.push(packColor(r, g, b, a));
    }
  }
  if (colors.length === 0) throw new Error(`${path}: the palette has no colours`);
  return new Palette(colors);
}

export function formatGpl(palette: Palette, path: string): Uint8Array {
  const colors = Array.from(palette.colors, unpackColor);
  const hasAlpha = colors.some(({ a }) => a < 255);
  const name = path.replace(/^.*[\\/]|\.gpl$/gis, '').replace(/\s/g, ' ');
  const rows = colors.map(({ r, g, b, a }, index) => {
    const values = hasAlpha ? [r, g, b, a] : [r, g, b];
    return `${values.map((value) => String(value).padStart(3)).join(' ')}\tIndex ${index}\n`;
  });
  return toUtf8(`GIMP Palette\n${hasAlpha ? 'Channels: RGBA' : `Name: ${name}`}\n#\n${rows.join('')}`);
}
