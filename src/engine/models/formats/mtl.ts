import { namingFile } from '../../../base/errors';
import { baseName } from '../../../base/paths';
import { documentText } from '../../documents/plain-json';
import { material, type Material } from '../model-data';
import type { Neighbours } from './neighbours';
import { colorOfShares } from './polygons';
import { eachStatement, numbers, unquoted } from './statements';
import { glowOn, masked } from './textures';

/** What may come before a map's file name. */
const MAP_OPTION = /^-(?:([ost]|mm)((?:\s+[-+]?[.\d][-+.,\de]*(?=\s)){1,3})|(\w+)\s+(\S+))\s+/;
/** Light here is only diffuse. */
const UNUSED_MAPS = /^(map_(ks|ns|bump|p[mrs]|refl|disp)|bump|norm|disp|decal|refl)$/;

interface TextureMap {
  name: string;
  options: Map<string, string[]>;
  /** From `-s` and `-o`, for coordinates whose v runs down. */
  matrix: number[];
}

interface Definition {
  colors: Map<string, number[]>;
  maps: Map<string, TextureMap>;
  /** From `d`, which wins over its opposite, `Tr`. */
  alpha?: number;
  transparency?: number;
  illumination?: number;
  ignored: string[];
}

/** A material is made when a face uses it, so that the others' textures need not exist. It notes what it ignores. */
export type Library = Map<string, (ignored: Set<string>) => { material: Material; matrix: number[] }>;

function readMap(text: string): TextureMap {
  const options = new Map<string, string[]>();
  for (let option; (option = MAP_OPTION.exec(text)); text = text.slice(option[0].length))
    options.set(option[1] ?? option[3], (option[2] ?? option[4]).trim().split(/\s+/));
  const [[scaleU = 1, scaleV = 1], [u = 0, v = 0]] = [...'so'].map((key) =>
    numbers(options.get(key) ?? [], 0),
  );
  return { name: unquoted(text), options, matrix: [scaleU, 0, u, 0, scaleV, 1 - scaleV - v] };
}

function readStatement(own: Definition, keyword: string, words: string[], rest: string): void {
  if (/^k[des]$/.test(keyword) && /^(spectral|xyz)$/.test(words[0]))
    own.ignored.push(`${keyword} ${words[0]}`);
  else if (
    keyword === 'kd' ||
    (/^k[es]$/.test(keyword) && words.length > 0 && words.every((word) => /^[\d.,]+$/.test(word)))
  ) {
    const [r, g = r, b = r] = numbers(words, 1);
    own.colors.set(keyword, [r, g, b]);
  } else if (keyword === 'd') [own.alpha] = numbers(words.slice(-1), 1);
  else if (keyword === 'tr') own.transparency = parseFloat(rest.replace(',', '.'));
  else if (keyword === 'illum') own.illumination = Number(words[0]);
  else if (/^map_(kd|ke|d)$/.test(keyword) && rest !== '') own.maps.set(keyword.slice(4), readMap(rest));
  else if (UNUSED_MAPS.test(keyword) || (keyword === 'pm' && parseFloat(rest) > 0)) own.ignored.push(keyword);
}

function make(own: Definition, path: string, neighbours: Neighbours, ignore: (what: string) => void) {
  const { colors, maps, illumination = 2, transparency = 0 } = own;
  const lead = maps.get('kd') ?? maps.get('d') ?? maps.get('ke');
  const [diffuse, mask, emissive] = ['kd', 'd', 'ke'].map((key) => {
    const map = maps.get(key);
    if (!map) return undefined;
    if (String(map.matrix) !== String(lead!.matrix) || (key !== 'kd' && !neighbours.find(map.name, path)))
      return void ignore(`map_${key}`);
    const [base = 0, gain = 1] = map.options.get('mm')?.map(Number) ?? [];
    if (base !== 0 || gain !== 1) ignore('-mm');
    if (map.options.get('t')?.some(Number)) ignore('-t');
    return namingFile(path, () => neighbours.texture(map.name, path));
  });
  own.ignored.forEach(ignore);
  if (illumination >= 2 && colors.get('ks')?.some(Boolean)) ignore('Ks');
  // Some exporters write `Tr 1` for what is opaque.
  const alpha = own.alpha ?? (transparency < 1 ? 1 - transparency : 1);
  const glow = emissive ? [1, 1, 1] : colors.get('ke');
  const result = material({
    // Exporters leave a grey or black `Kd` beside a map, which is meant to replace it.
    color: colorOfShares([...((!diffuse && colors.get('kd')) || [1, 1, 1]), alpha]),
    texture: mask && mask !== diffuse ? masked(diffuse, mask) : diffuse,
    wrap: lead?.options.get('clamp')?.[0] === 'on' ? 'clamp' : 'repeat',
    lit: illumination !== 0,
  });
  if (glow?.some(Boolean)) result.glow = glowOn(result, { color: colorOfShares(glow), texture: emissive });
  return { material: result, matrix: lead?.matrix ?? [1, 0, 0, 0, 1, 0] };
}

export function readMtl(path: string, neighbours: Neighbours, library: Library): void {
  const text = documentText(neighbours.files.read(path));
  const blank = (): Definition => ({ colors: new Map(), maps: new Map(), ignored: [] });
  let current = blank();
  namingFile(path, () =>
    eachStatement(text, (keyword, words, rest) => {
      if (keyword !== 'newmtl') return readStatement(current, keyword, words, rest);
      const own = (current = blank());
      library.set(rest, (ignored) =>
        make(own, path, neighbours, (what) => ignored.add(`${spelled(what)} in ${baseName(path)}`)),
      );
    }),
  );
}

/** As the format writes it, such as map_Ks. */
const spelled = (keyword: string): string =>
  keyword.replace(/(?<=^|_)(?:k|p|n(?=s))(?=[a-z]\b)/, (letter) => letter.toUpperCase());
