import { WHITE } from '../../../engine/images/color';
import { fn, type FunctionDeclaration, t, type TableDeclaration } from '../../../lua';
import { Billboard } from '../../../engine/models/billboard';
import { drawModel } from '../../../engine/models/draw';
import { encodeGlb } from '../../../engine/models/formats/glb-writer';
import { loadModelData, MODEL_FORMATS } from '../../../engine/models/load';
import { Model } from '../../../engine/models/model';
import { CULLINGS, renew } from '../../../engine/models/model-data';
import { boxMesh, capsuleMesh, planeMesh, sphereMesh } from '../../../engine/models/primitives';
import { sourceOf } from '../../../runtime/image-loader';
import { colorType } from '../../psp/graphics/color';
import { imageType } from '../../psp/graphics/image';
import { animating } from './model-animation';
import { cameraTable, newCamera } from './model-camera';
import { matrixTable, modelMaths } from './model-maths';
import { editing } from './model-mesh';
import { colliding, placing } from './model-placement';
import { cameraType, modelType } from './model-types';
import { spriteType } from '../world/sprite';
import type { Needs } from '../../../runtime/services';
import { namesOf } from '../../../base/file-format';

const self = modelType('self');
const results = [modelType('model')] as const;
const [width, height, depth, radius] = ['width', 'height', 'depth', 'radius'].map((name) => t.number(name));
const segments = t.integer('segments').optional();

export function modelTables(
  services: Needs<'assets' | 'display' | 'files' | 'terminal'>,
): TableDeclaration[] {
  const functions = [
    ...storing(services),
    ...shapes,
    ...looks,
    ...placing,
    ...animating,
    ...colliding,
    ...editing,
    newCamera,
    ...modelMaths,
  ];
  return [
    {
      name: 'Model',
      doc: '3D models, with their cameras, lights and maths. Y points up.',
      instances: modelType,
      functions,
    },
    cameraTable,
    matrixTable,
  ];
}

function storing(services: Needs<'assets' | 'display' | 'files' | 'terminal'>): FunctionDeclaration[] {
  const { assets, display, files } = services;
  return [
    fn('load', {
      doc: `Loads an ${namesOf(MODEL_FORMATS)} file, with its materials, textures and animations.`,
      params: [t.text('path')],
      results,
      call: (path) => new Model(assets.load(() => loadModelData(sourceOf(services), path), renew)),
    }),
    fn('save', {
      doc: 'Writes a GLB file of the current pose, with tint, textures, bones and animations, but without position, rotation or scale.',
      params: [self, t.text('path')],
      call(model, path) {
        if (!/\.glb$/i.test(path))
          throw new Error(`${path}: a model is saved as GLB, so its name must end in .glb`);
        files.write(path, encodeGlb(model));
      },
    }),
    fn('draw', {
      doc: 'Draws the model on an image as a camera sees it, behind whatever is nearer since the last `clear`.',
      params: [self, imageType('target'), cameraType('camera'), colorType('tint').or(WHITE)],
      call: (model, target, camera, tint) => drawModel(display, target, camera, model, tint),
    }),
  ];
}

const shapes = [
  fn('box', {
    doc: 'Makes a box around the origin, or with one size a cube.',
    params: [width, height.optional(), depth.optional()],
    results,
    call: (width, height = width, depth = width) => Model.ofMesh(boxMesh(width, height, depth)),
  }),
  fn('sphere', {
    doc: 'Makes a sphere around the origin, with 24 segments around it by default.',
    params: [radius, segments],
    results,
    call: (radius, segments) => Model.ofMesh(sphereMesh(radius, segments)),
  }),
  fn('capsule', {
    doc: 'Makes a capsule that stands along y. `length` is that of its straight part.',
    params: [radius, t.number('length'), segments],
    results,
    call: (radius, length, segments) => Model.ofMesh(capsuleMesh(radius, length, segments)),
  }),
  fn('plane', {
    doc: 'Makes a rectangle that faces up. Its texture shows `repeats` times each way, and it has `cells` by `cells` squares.',
    params: [width, depth, t.number('repeats').or(1), t.integer('cells').or(1)],
    results,
    call: (...args) => Model.ofMesh(planeMesh(...args)),
  }),
  fn('billboard', {
    doc: "Makes an unlit picture that faces the camera, from an image or a sprite's current frame. An upright one turns only about y.",
    params: [
      t.either(imageType, spriteType)('picture'),
      width,
      height.optional(),
      t.boolean('upright').or(false),
    ],
    results,
    call: (...args) => Model.ofBillboard(new Billboard(...args)),
  }),
  fn('clone', {
    doc: 'Makes a model that shares the meshes and animations, but has its own place, look and pose.',
    params: [self],
    results,
    call: (model) => model.clone(),
  }),
];

const looks = [
  fn('setTint', {
    doc: "Sets a colour that multiplies the model's own.",
    params: [self, colorType('tint')],
    call: (model, tint) => void (model.tint = tint),
  }),
  fn('tint', {
    doc: 'Returns the tint.',
    params: [self],
    results: [colorType('tint')],
    call: (model) => model.tint,
  }),
  fn('setTexture', {
    doc: 'Sets the texture of the whole model, or with nil takes it away.',
    params: [self, imageType('image').optional()],
    call: (model, image) => void (model.look.texture = image),
  }),
  fn('setFilter', {
    doc: 'Sets how textures are sampled.',
    params: [self, t.oneOf('nearest', 'bilinear')('filter')],
    call: (model, filter) => void (model.look.filter = filter),
  }),
  fn('setCulling', {
    doc: 'Sets which side of each triangle is not drawn. The front is where its corners go counterclockwise.',
    params: [self, t.oneOf(...CULLINGS)('side')],
    call: (model, side) => void (model.look.culling = side),
  }),
  fn('setLit', {
    doc: "Sets whether the camera's lights shade the model.",
    params: [self, t.boolean('lit')],
    call: (model, lit) => void (model.look.lit = lit),
  }),
];
