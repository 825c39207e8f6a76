import { documentText } from '../../documents/plain-json';
import { messageOf, namingFile } from '../../../base/errors';
import { WHITE } from '../../images/color';
import { meshOf } from '../geometry';
import { vectorAt } from '../maths';
import { Budget, material, type Material, type ModelData, modelData } from '../model-data';
import type { Neighbours } from './neighbours';
import { colorOfShares, MAX_CORNERS, Polygons } from './polygons';

const MAX_LIBRARIES = 64;
const TOO_MANY_LIBRARIES = `a model has at most ${MAX_LIBRARIES} material files`;
/** What may come before a map's file name. */
const MAP_OPTION = /^-(?:(?:[ost]|mm)(?:\s+[-+.\d]+(?=\s)){1,3}|\w+\s+\S+)\s+/;

function eachStatement(text: string, read: (keyword: string, words: string[], rest: string) => void): void {
  let pending = '';
  text.split('\n').forEach((line, index) => {
    if (line.endsWith('\\') && !line.startsWith('#')) return void (pending += `${line.slice(0, -1)} `);
    const statement = (pending + line).replace(/(^|\s)#(?=\s|$).*|^#.*/, '').trim();
    const [keyword, ...words] = statement.split(/\s+/);
    const comment = words.findIndex((word) => word.startsWith('#'));
    pending = '';
    try {
      read(
        keyword.toLowerCase(),
        comment < 0 ? words : words.slice(0, comment),
        statement.slice(keyword.length).trim(),
      );
    } catch (cause) {
      throw new Error(`line ${index + 1}: ${messageOf(cause)}`, { cause });
    }
  });
}

function numbers(words: string[], min: number): number[] {
  if (words.length < min) throw new Error(`it needs ${min} numbers, and has ${words.length}`);
  return words.slice(0, 7).map((word) => {
    // Exporters that follow the user's language write decimal commas.
    const number = Number(word.replace(',', '.'));
    if (!Number.isFinite(Math.fround(number))) throw new Error(`'${word.slice(0, 40)}' is not a number`);
    return number;
  });
}

const unquoted = (name: string): string => name.replace(/^"(.*)"$/, '$1');

/** A material is made when a face uses it, so that the others' textures need not exist. */
type Library = Map<string, () => Material>;

function readMtl(path: string, neighbours: Neighbours, library: Library): void {
  const text = documentText(neighbours.files.read(path));
  const blank = () => ({ diffuse: [1, 1, 1], alpha: 1, map: '', clamps: false, lit: true });
  let current = blank();
  namingFile(path, () =>
    eachStatement(text, (keyword, words, rest) => {
      if (keyword === 'newmtl') {
        const own = (current = blank());
        library.set(rest, () =>
          material({
            // Exporters leave a grey or black `Kd` beside a map, which is meant to replace it.
            color: colorOfShares([...(own.map ? [1, 1, 1] : own.diffuse), own.alpha]),
            texture: own.map ? namingFile(path, () => neighbours.texture(own.map, path)) : undefined,
            wrap: own.clamps ? 'clamp' : 'repeat',
            lit: own.lit,
          }),
        );
      } else if (keyword === 'kd') {
        const [r, g = r, b = r] = numbers(words, 1);
        current.diffuse = [r, g, b];
      } else if (keyword === 'd') current.alpha = numbers(words.slice(-1), 1)[0];
      else if (keyword === 'illum') current.lit = words[0] !== '0';
      else if (keyword === 'map_kd') {
        current.clamps = /-clamp\s+on/.test(rest);
        while (MAP_OPTION.test(rest)) rest = rest.replace(MAP_OPTION, '');
        current.map = unquoted(rest);
      }
    }),
  );
}

class ObjReader {
  readonly groups = new Map<string, Polygons>();
  readonly libraries = new Set<string>();
  hasColors = false;
  private readonly budget = new Budget();
  private readonly positions: number[] = [];
  private readonly colors: number[] = [];
  private readonly normals: number[] = [];
  private readonly uvs: number[] = [];
  private materialName = '';
  private smoothing = '';
  private faces = 0;

  read(keyword: string, words: string[], rest: string): void {
    if (keyword === 'v') {
      const values = numbers(words, 3);
      this.positions.push(...values.slice(0, 3));
      this.colors.push(values.length >= 6 ? colorOfShares(values.slice(3)) : WHITE);
      this.hasColors ||= values.length >= 6;
    } else if (keyword === 'vt') {
      const [u, v = 0] = numbers(words, 1);
      this.uvs.push(u, 1 - v);
    } else if (keyword === 'vn') this.normals.push(...numbers(words, 3).slice(0, 3));
    else if (keyword === 'f') this.face(words);
    else if (keyword === 's') this.smoothing = /^(off|0)$/i.test(rest) ? '' : `s${rest.slice(0, 16)}`;
    else if (keyword === 'usemtl') this.materialName = rest;
    else if (keyword === 'mtllib' && this.libraries.add(unquoted(rest)).size > MAX_LIBRARIES)
      throw new Error(TOO_MANY_LIBRARIES);
  }

  private face(corners: string[]): void {
    if (corners.length < 3 || corners.length > MAX_CORNERS)
      throw new Error(`a face has 3 to ${MAX_CORNERS} corners, not ${corners.length}`);
    const { groups, materialName, positions, normals, uvs } = this;
    if (!groups.has(materialName)) groups.set(materialName, new Polygons(this.budget));
    const group = groups.get(materialName)!;
    const shading = this.smoothing || `f${this.faces++}`;
    const vertices = corners.map((corner) => {
      const [first, second, third] = corner.split('/');
      const at = indexOf(first, positions.length / 3, 'vertex');
      const uv = second ? indexOf(second, uvs.length / 2, 'texture coordinate') : -1;
      const normal = third ? indexOf(third, normals.length / 3, 'normal') : -1;
      return group.vertex(`${at} ${uv} ${normal < 0 ? shading : normal}`, () => ({
        positions: vectorAt(positions, at),
        colors: [this.colors[at]],
        uvs: uv < 0 ? [0, 0] : uvs.slice(uv * 2, uv * 2 + 2),
        normals: normal < 0 ? [0, 0, 0] : vectorAt(normals, normal),
      }));
    });
    group.face(vertices);
  }
}

/** A negative number counts back from the latest. */
function indexOf(word: string, count: number, what: string): number {
  const number = Number(word);
  const index = number < 0 ? count + number : number - 1;
  if (!(Number.isInteger(index) && index >= 0 && index < count))
    throw new Error(`a face names ${what} ${word.slice(0, 40)}, but there are ${count}`);
  return index;
}

export function readObj(text: string, neighbours: Neighbours): ModelData {
  const reader = new ObjReader();
  eachStatement(text, (...statement) => reader.read(...statement));
  const library: Library = new Map();
  const warn = (text: string) => neighbours.files.warn(`${neighbours.path}: ${text}`);
  // A space may be part of a name, or come between two.
  const names = [...reader.libraries].flatMap((line) =>
    neighbours.find(line) ? [line] : line.split(/(?<=\.mtl)\s+/i, MAX_LIBRARIES + 1),
  );
  if (names.length > MAX_LIBRARIES) throw new Error(TOO_MANY_LIBRARIES);
  for (const name of new Set(names)) {
    const path = neighbours.find(name);
    if (path) readMtl(path, neighbours, library);
    else warn(`${name} is missing, so its materials are white`);
  }
  const hasLibrary = names.some((name) => neighbours.find(name));
  return modelData(
    [...reader.groups].map(([name, { geometry }]) => {
      if (name && hasLibrary && !library.has(name)) warn(`there is no material '${name}', so it is white`);
      if (!reader.hasColors) delete geometry.colors;
      return { mesh: meshOf(geometry), material: library.get(name)?.() ?? material(), node: 0 };
    }),
  );
}
