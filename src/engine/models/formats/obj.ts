import { warnOfIgnored } from '../../sprites/asset-source';
import { WHITE } from '../../images/color';
import { meshOf } from '../geometry';
import { vectorAt } from '../maths';
import { Budget, material, type ModelData, modelData } from '../model-data';
import { type Library, readMtl } from './mtl';
import type { Neighbours } from './neighbours';
import { colorOfShares, MAX_CORNERS, Polygons } from './polygons';
import { eachStatement, numbers, unquoted } from './statements';
import { transformUvs } from './textures';

const MAX_LIBRARIES = 64;
const TOO_MANY_LIBRARIES = `a model has at most ${MAX_LIBRARIES} material files`;
const NOT_DRAWN = ['p', 'l', 'curv', 'surf'];

class ObjReader {
  readonly groups = new Map<string, Polygons>();
  readonly libraries = new Set<string>();
  readonly ignored = new Set<string>();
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
    else if (NOT_DRAWN.includes(keyword)) this.ignored.add(`'${keyword}' statements`);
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
  const parts = [...reader.groups].map(([name, { geometry }]) => {
    if (name && hasLibrary && !library.has(name)) warn(`there is no material '${name}', so it is white`);
    if (!reader.hasColors) delete geometry.colors;
    const own = library.get(name)?.(reader.ignored);
    const uvs = own ? transformUvs(geometry.uvs!, own.matrix) : geometry.uvs;
    return { mesh: meshOf({ ...geometry, uvs }), material: own?.material ?? material(), node: 0 };
  });
  warnOfIgnored(neighbours.files, neighbours.path, reader.ignored);
  return modelData(parts);
}
