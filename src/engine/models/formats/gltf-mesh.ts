import type { Field } from '../../documents/field';
import { BLACK } from '../../images/color';
import type { Mesh } from '../../render/mesh';
import { type Geometry, meshOf } from '../geometry';
import { material, type Material } from '../model-data';
import type { AccessorType, GltfFile } from './gltf-file';
import { readMaterial, screenColor } from './gltf-material';
import { transformUvs } from './textures';

const [TRIANGLES, STRIP, FAN] = [4, 5, 6];

function triangleList(corners: Float64Array, mode: number): Float64Array {
  if (mode === TRIANGLES) return corners;
  return Float64Array.from({ length: Math.max(corners.length - 2, 0) * 3 }, (_, at) => {
    const [triangle, corner] = [Math.floor(at / 3), at % 3];
    if (mode === STRIP) return corners[triangle + (triangle % 2 ? 2 - corner : corner)];
    return corners[corner && triangle + corner];
  });
}

/** Exporters round weights, so that they miss a sum of 1. */
function evenWeights(weights: Float64Array): Float64Array {
  return weights.map((weight, at) => {
    const first = at - (at % 4);
    const sum = weights[first] + weights[first + 1] + weights[first + 2] + weights[first + 3];
    return sum > 0 ? weight / sum : +(at === first);
  });
}

/** An attribute with the morph targets added that the mesh starts with. */
function morphed(
  file: GltfFile,
  primitive: Field,
  name: string,
  weights: number[],
): Float64Array | undefined {
  const base = primitive.get('attributes').get(name);
  if (!base.exists) return undefined;
  return primitive
    .get('targets')
    .items()
    .reduce(
      (values, target, index) => {
        if (!weights[index] || !target.get(name).exists) return values;
        const moves = file.accessor(target.get(name), 'VEC3');
        if (moves.length !== values.length) target.fail('a morph target must move each vertex');
        target.blame(() => file.budget.spend('numbers', moves.length));
        return values.map((value, at) => value + weights[index] * moves[at]);
      },
      file.accessor(base, 'VEC3'),
    );
}

/** Points and lines give nothing. */
export function readPrimitive(
  file: GltfFile,
  primitive: Field,
  morphWeights: number[],
): { mesh: Mesh; material: Material }[] {
  const attributes = primitive.get('attributes');
  const read = (name: string, ...types: AccessorType[]) =>
    attributes.get(name).exists ? file.accessor(attributes.get(name), ...types) : undefined;
  const mode = primitive.get('mode').integer(0, FAN, TRIANGLES);
  const positions = morphed(file, primitive, 'POSITION', morphWeights);
  if (mode < TRIANGLES) file.ignored.add('points and lines');
  if (attributes.get('JOINTS_1').exists) file.ignored.add('JOINTS_1');
  if (mode < TRIANGLES || !positions?.length) return [];
  const count = positions.length / 3;
  const [order, look] = [primitive.get('indices'), primitive.get('material')];
  primitive.blame(() => file.budget.spend('vertices', count));
  const corners = order.exists
    ? file.accessor(order, 'SCALAR')
    : Float64Array.from({ length: count }, (_, at) => at);
  primitive.blame(() =>
    file.budget.spend('triangles', mode === TRIANGLES ? corners.length / 3 : corners.length),
  );

  const own = look.exists ? file.once('materials', look, (item) => readMaterial(file, item)) : undefined;
  const uvs = read(`TEXCOORD_${own?.set ?? 0}`, 'VEC2');
  const [shares, weights] = [read('COLOR_0', 'VEC3', 'VEC4'), read('WEIGHTS_0', 'VEC4')];
  const channels = (shares?.length ?? 0) / count;
  if (shares && channels !== 3 && channels !== 4) primitive.fail('there must be one colour for each vertex');
  const geometry: Geometry = {
    positions,
    indices: triangleList(corners, mode),
    normals: morphed(file, primitive, 'NORMAL', morphWeights),
    uvs: uvs && own ? transformUvs(uvs, own.matrix) : uvs,
    colors:
      shares &&
      Uint32Array.from(
        { length: count },
        (_, at) =>
          screenColor([...shares.subarray(at * channels, (at + 1) * channels)]) |
          (own?.material.blends ? 0 : BLACK),
      ),
    joints: weights && read('JOINTS_0', 'VEC4'),
    weights: weights && evenWeights(weights),
  };
  const mesh = primitive.blame(() => meshOf(geometry));
  if (mesh.indices.length === 0) return [];
  return [{ mesh, material: own?.material ?? material() }];
}
