import { WHITE } from '../../images/color';
import { meshOf } from '../geometry';
import { dot, identity, type Vector } from '../maths';
import { type Bone, type Budget, material, type Material, type Part } from '../model-data';
import type { Neighbours } from './neighbours';
import { areaNormal, colorOfShares, MAX_CORNERS, Polygons } from './polygons';
import type { Block } from './x-syntax';

export interface XContext {
  budget: Budget;
  neighbours: Neighbours;
  frames: Map<string, number>;
  materials: Map<string, Block>;
}

const readVectors = (block: Block, what: string) => block.list(what, 3, () => block.numbers(3) as Vector);

function readFaces(block: Block, what: string, count: number): number[][] {
  return block.list('faces', 4, () => {
    const face = block.list('corners', 1, () => block.index(what, count));
    if (face.length < 3 || face.length > MAX_CORNERS)
      block.fail(`a face has 3 to ${MAX_CORNERS} corners, not ${face.length}`);
    return face;
  });
}

function readNormals(block: Block, faces: number[][]): { vectors: Vector[]; faces: number[][] } {
  const vectors = readVectors(block, 'normals');
  const own = readFaces(block, 'normal', vectors.length);
  if (faces.some((face, at) => own[at]?.length !== face.length))
    block.fail("the normals' faces are not the mesh's");
  return { vectors, faces: own };
}

function readColors(block: Block, count: number): number[] {
  const colors = new Array<number>(count).fill(WHITE);
  block.list('colours', 5, () => (colors[block.index('vertex', count)] = colorOfShares(block.numbers(4))));
  return colors;
}

/** Each vertex keeps its four strongest bones. One that has none follows the mesh's frame. */
function readSkin(mesh: Block, count: number, node: number, { frames, budget }: XContext) {
  const blocks = mesh.all('skinweights');
  if (blocks.length === 0) return undefined;
  budget.spend('bones', blocks.length + 1);
  const pulls = Array.from({ length: count }, (): [bone: number, weight: number][] => []);
  const bones = blocks.map((block, bone): Bone => {
    const name = block.text();
    for (const vertex of block.list('weights', 2, () => block.index('vertex', count))) {
      const weight = block.number();
      if (weight > 0) pulls[vertex].push([bone, weight]);
    }
    return {
      node: frames.get(name) ?? block.fail(`there is no frame '${name}'`),
      inverseBind: new Float64Array(block.numbers(16)),
    };
  });
  const vertices = pulls.map((all) => {
    const strongest = all.length > 0 ? all.sort((a, b) => b[1] - a[1]).slice(0, 4) : [[blocks.length, 1]];
    const sum = strongest.reduce((total, [, weight]) => total + weight, 0);
    const slots = [0, 1, 2, 3].map((slot) => strongest[slot] ?? [0, 0]);
    return { joints: slots.map(([bone]) => bone), weights: slots.map(([, weight]) => weight / sum) };
  });
  return { bones: [...bones, { node, inverseBind: identity() }], vertices };
}

/** A texture or vertex colours replace the material's own colour. With both, BooBoo lays the texture on top. */
function readMaterial(
  entry: Block | undefined,
  hasColors: boolean,
  { materials, neighbours }: XContext,
): Material {
  if (!entry) return material();
  const block = entry.type
    ? entry
    : (materials.get(entry.name) ?? entry.fail(`there is no material '${entry.name}'`));
  const diffuse = block.rewound().numbers(4);
  const name = block.child('texturefilename')?.text().replaceAll('\\\\', '\\');
  return material({
    color: colorOfShares(name || hasColors ? [1, 1, 1, diffuse[3]] : diffuse),
    isDecal: hasColors && Boolean(name),
    texture: name ? neighbours.texture(name) : undefined,
  });
}

export function readMesh(block: Block, node: number, context: XContext): Part[] {
  const positions = readVectors(block, 'vertices');
  const faces = readFaces(block, 'vertex', positions.length);
  const optional = <T>(type: string, read: (child: Block) => T): T | undefined => {
    const child = block.child(type);
    return child && read(child);
  };
  const normals = optional('meshnormals', (child) => readNormals(child, faces));
  const colors = optional('meshvertexcolors', (child) => readColors(child, positions.length));
  const uvs = optional('meshtexturecoords', (child) => {
    const pairs = child.list('texture coordinates', 2, () => child.numbers(2));
    return pairs.length >= positions.length ? pairs : child.fail('some vertices have no texture coordinates');
  });
  const entries = block.child('meshmateriallist')?.children ?? [];
  const choices = optional('meshmateriallist', (child) => {
    const count = child.number();
    return child.list('faces', 1, () => child.index('material', Math.max(count, 1)));
  });
  const skin = readSkin(block, positions.length, node, context);

  // BooBoo's faces go clockwise, and Direct3D's own the other way once they are in a right-handed space.
  const agreement = (face: number[], at: number) =>
    normals
      ? Math.sign(
          dot(areaNormal(face.map((vertex) => positions[vertex])), normals.vectors[normals.faces[at][0]]),
        )
      : 0;
  const isClockwise = faces.reduce((sum, face, at) => sum + agreement(face, at), 0) <= 0;

  const groups = new Map<number, Polygons>();
  faces.forEach((face, at) => {
    const choice = choices?.[at] ?? choices?.at(-1) ?? 0;
    if (!groups.has(choice)) groups.set(choice, new Polygons(context.budget));
    const group = groups.get(choice)!;
    const vertices = face.map((vertex, corner) => {
      const normal = normals?.faces[at][corner] ?? 0;
      return group.vertex(`${vertex} ${normal}`, () => ({
        positions: positions[vertex],
        normals: normals?.vectors[normal],
        uvs: uvs?.[vertex],
        colors: colors && [colors[vertex]],
        ...skin?.vertices[vertex],
      }));
    });
    group.face(isClockwise ? vertices.reverse() : vertices);
  });
  return [...groups].map(([choice, { geometry }]) => ({
    mesh: meshOf(geometry),
    material: {
      ...readMaterial(entries[choice], colors !== undefined, context),
      // Without normals, nothing says which side of a face is its front.
      ...(normals ? {} : ({ culling: 'none', lit: false } as const)),
    },
    node,
    bones: skin?.bones,
  }));
}
