import { fn, type FunctionDeclaration, t, type TableDeclaration } from '../../../lua';
import { Camera } from '../../../engine/models/camera';
import { checkedAxis } from '../../../engine/models/maths';
import { colorType } from '../../psp/graphics/color';
import { imageType } from '../../psp/graphics/image';
import { cameraType, matrixType, maybeXyz, xyz } from './model-types';

const self = cameraType('self');
const target = imageType('target');
const light = [self, t.integer('number'), colorType('color')] as const;
const range = t.number('range').or(Infinity);
const planes = [t.number('near'), t.number('far')] as const;

export const newCamera = fn('newCamera', {
  doc: 'Makes a camera at 0, 0, 5 that looks at the origin, with some ambient light and a sun as light 1.',
  results: [cameraType('camera')],
  call: () => new Camera(),
});

function vector(name: 'position' | 'target' | 'up', setter: string, what: string): FunctionDeclaration[] {
  return [
    fn(setter, {
      doc: `Sets ${what}.`,
      params: [self, ...xyz()],
      call: (camera, ...value) => void (camera[name] = value),
    }),
    fn(name, { doc: `Returns ${what}.`, params: [self], results: xyz(), call: (camera) => camera[name] }),
  ];
}

const viewing = [
  ...vector('position', 'setPosition', 'where the camera is'),
  ...vector('target', 'setTarget', 'the point that it looks at'),
  ...vector('up', 'setUp', 'the direction that is up in the picture'),
  fn('setFieldOfView', {
    doc: "Sets the angle from the picture's top to its bottom, at first a third of pi. It brings back perspective.",
    params: [self, t.number('angle')],
    call: (camera, angle) => camera.setFieldOfView(angle),
  }),
  fn('fieldOfView', {
    doc: 'Returns that angle.',
    params: [self],
    results: [t.number('angle')],
    call: (camera) => camera.fieldOfView,
  }),
  fn('setOrthographic', {
    doc: 'Takes perspective away: the picture shows this height of the world, at any distance. nil brings it back.',
    params: [self, t.number('height').optional()],
    call: (camera, height) => camera.setOrthographic(height),
  }),
  fn('orthographic', {
    doc: 'Returns that height, or nil for a camera with perspective.',
    params: [self],
    results: [t.number('height').optional()],
    call: (camera) => camera.orthographicHeight,
  }),
  fn('setPlanes', {
    doc: 'Sets the least and greatest distance that is drawn, at first 0.5 and 500.',
    params: [self, ...planes],
    call: (camera, near, far) => camera.setPlanes(near, far),
  }),
  fn('planes', {
    doc: 'Returns those distances.',
    params: [self],
    results: planes,
    call: ({ near, far }) => [near, far],
  }),
  fn('project', {
    doc: 'Returns where a point of the world is on an image and its distance ahead, or nil if it is behind the camera.',
    params: [self, target, ...xyz()],
    results: [maybeXyz('pixel')[0], maybeXyz('pixel')[1], t.number('distance').optional()],
    call: (camera, target, ...point) => camera.project(target, point) ?? ([undefined] as const),
  }),
  fn('unproject', {
    doc: 'Returns the point of the world that shows at a place on an image, at a distance ahead.',
    params: [self, target, t.number('pixelX'), t.number('pixelY'), t.number('distance')],
    results: xyz(),
    call: (camera, ...args) => camera.unproject(...args),
  }),
  fn('matrices', {
    doc: 'Returns new view and projection matrices, for drawing on an image.',
    params: [self, target],
    results: [matrixType('view'), matrixType('projection')],
    call: (camera, target) => [camera.view, camera.projection(target)],
  }),
];

const lighting = [
  fn('setAmbient', {
    doc: 'Sets the light that reaches every side.',
    params: [self, colorType('color')],
    call: (camera, color) => void (camera.ambient = color),
  }),
  fn('setDirectionalLight', {
    doc: 'Makes one of the lights, 1 to 4, shine along a direction, as the sun does.',
    params: [...light, ...xyz('direction')],
    call: (camera, number, color, ...direction) =>
      camera.setLight(number, { color, direction: checkedAxis(direction) }),
  }),
  fn('setPointLight', {
    doc: 'Makes a light shine from a point, and fade evenly to nothing at its range.',
    params: [...light, ...xyz(), range],
    call: (camera, number, color, x, y, z, range) =>
      camera.setLight(number, { kind: 'point', color, position: [x, y, z], range }),
  }),
  fn('setSpotLight', {
    doc: 'Makes a light shine from a point in a cone. The angle is from its axis to its edge.',
    params: [...light, ...xyz(), ...xyz('direction'), t.number('angle'), range],
    call(camera, number, color, x, y, z, toX, toY, toZ, angle, range) {
      const direction = checkedAxis([toX, toY, toZ]);
      camera.setLight(number, { kind: 'spot', color, position: [x, y, z], direction, angle, range });
    },
  }),
  fn('removeLight', {
    doc: 'Puts a light out.',
    params: [self, t.integer('number')],
    call: (camera, number) => camera.setLight(number, undefined),
  }),
];

export const cameraTable: TableDeclaration = {
  name: 'ModelCamera',
  doc: 'A view of a 3D scene and its lights, from `Model.newCamera`.',
  instances: cameraType,
  hidden: true,
  functions: [...viewing, ...lighting],
};
