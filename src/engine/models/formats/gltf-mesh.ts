import type { Field } from '../../documents/field';
import { importImage } from '../../images/pixel-formats/convert';
import type { Surface } from '../../images/surface';
import type { Mesh } from '../../render/mesh';
import { type Geometry, meshOf } from '../geometry';
import { material, type Material } from '../model-data';
import { type AccessorType, fileNameOf, type GltfFile, gltfLibrary, numbersOf } from './gltf-file';
import { colorOfShares } from './polygons';

export const SAMPLER = { nearest: 9728, bilinear: 9729, clamp: 33071, repeat: 10497 };
const [TRIANGLES, STRIP, FAN] = [4, 5, 6];

/** glTF's colours are linear, and the screen's are sRGB. */
function screenColor(linear: number[]): number {
  return colorOfShares(gltfLibrary().ColorUtils.convertLinearToSRGB(linear, [...linear]));
}

function readImage(file: GltfFile, image: Field): Surface {
  const uri = image.get('uri');
  if (uri.exists && !/^data:/i.test(uri.text()))
    return uri.blame(() => file.neighbours.texture(fileNameOf(uri.text())));
  const bytes = uri.exists ? file.bytesAt(uri) : file.bufferView(image.get('bufferView'));
  return image.blame(() => importImage(bytes, {}));
}

const textureOf = (definition: Field) => definition.get('pbrMetallicRoughness').get('baseColorTexture');

function readMaterial(file: GltfFile, definition: Field): Material {
  const factor = numbersOf(definition.get('pbrMetallicRoughness').get('baseColorFactor'), [1, 1, 1, 1]);
  const blends = definition.get('alphaMode').text('OPAQUE') !== 'OPAQUE';
  const result = material({
    color: screenColor(blends ? factor : factor.slice(0, 3)),
    culling: definition.get('doubleSided').flag(false) ? 'none' : 'back',
    lit: !definition.get('extensions').get('KHR_materials_unlit').exists,
    blends,
  });
  if (!textureOf(definition).exists) return result;
  const texture = file.item('textures', textureOf(definition).get('index'));
  result.texture = file.once('images', texture.get('source'), (image) => readImage(file, image));
  if (texture.get('sampler').exists) {
    const sampler = file.item('samplers', texture.get('sampler'));
    if (sampler.get('magFilter').value === SAMPLER.nearest) result.filter = 'nearest';
    if (['wrapS', 'wrapT'].every((name) => sampler.get(name).value === SAMPLER.clamp)) result.wrap = 'clamp';
  }
  return result;
}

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

/** Points and lines give nothing. */
export function readPrimitive(file: GltfFile, primitive: Field): { mesh: Mesh; material: Material }[] {
  const attributes = primitive.get('attributes');
  const read = (name: string, ...types: AccessorType[]) =>
    attributes.get(name).exists ? file.accessor(attributes.get(name), ...types) : undefined;
  const mode = primitive.get('mode').integer(0, FAN, TRIANGLES);
  const positions = read('POSITION', 'VEC3');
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

  const uvSet = look.exists ? textureOf(file.item('materials', look)).get('texCoord').number(0) : 0;
  const [shares, weights] = [read('COLOR_0', 'VEC3', 'VEC4'), read('WEIGHTS_0', 'VEC4')];
  const channels = (shares?.length ?? 0) / count;
  if (shares && channels !== 3 && channels !== 4) primitive.fail('there must be one colour for each vertex');
  const geometry: Geometry = {
    positions,
    indices: triangleList(corners, mode),
    normals: read('NORMAL', 'VEC3'),
    uvs: read(`TEXCOORD_${uvSet}`, 'VEC2'),
    colors:
      shares &&
      Uint32Array.from({ length: count }, (_, at) =>
        screenColor([...shares.subarray(at * channels, (at + 1) * channels)]),
      ),
    joints: weights && read('JOINTS_0', 'VEC4'),
    weights: weights && evenWeights(weights),
  };
  const mesh = primitive.blame(() => meshOf(geometry));
  if (mesh.indices.length === 0) return [];
  return [
    {
      mesh,
      material: look.exists ? file.once('materials', look, (item) => readMaterial(file, item)) : material(),
    },
  ];
}
