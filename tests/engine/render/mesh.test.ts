import assert from 'node:assert/strict';
import { test } from 'node:test';
import { clear } from '../../../src/engine/images/shapes';
import { Surface } from '../../../src/engine/images/surface';
import { GL_BUDGET } from '../../../src/engine/render/gl/resources';
import { meshVertexWords } from '../../../src/engine/render/gl/stream';
import { Mesh, meshDrawing, meshLight } from '../../../src/engine/render/mesh';
import { Renderer } from '../../../src/engine/render/renderer';
import { Rasteriser } from '../../../src/engine/render/software/rasteriser';
import { recordingBackEnd } from '../../support/recording-gl';

const [BLACK, RED, WHITE] = [0xff000000, 0xff0000ff, 0xffffffff];
const moved = (x, z, scaleX = 1) => Float32Array.of(scaleX, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, 0, z, 1);

const triangle = () =>
  new Mesh({
    positions: Float32Array.of(-1, -1, 0, 1, -1, 0, 0, 1, 0),
    normals: Float32Array.of(0, 0, 1, 0, 0, 1, 0, 0, 1),
    indices: Uint32Array.of(0, 1, 2),
    joints: new Uint8Array(12),
    weights: new Float32Array(12).fill(0.25),
  });

test('a mesh is culled, depth-tested, lit and skinned', () => {
  const [renderer, target] = [new Renderer(new Rasteriser()), new Surface(8, 8)];
  const centreAfter = (...drawings) => {
    clear(target, BLACK);
    for (const changes of drawings) renderer.drawMesh(target, triangle(), meshDrawing(changes));
    return target.read()[36];
  };
  assert.equal(centreAfter({ model: moved(0, -0.5), tint: RED }, {}), RED);
  assert.equal(centreAfter({}), WHITE);
  assert.equal(centreAfter({ cull: 'front' }), BLACK);
  assert.equal(centreAfter({ model: moved(0, 0, -1) }), WHITE);
  assert.equal(centreAfter({ bones: moved(5, 0) }), BLACK);
  assert.equal(centreAfter({ lights: [meshLight({ direction: [0, -4, -3] })] }), 0xff999999);
  const lamp = { position: [0, 0, 1000], direction: [0, 1, 0] };
  assert.equal(centreAfter({ lights: [meshLight({ ...lamp, kind: 'point', range: 1250 })] }), 0xff333333);
  assert.equal(centreAfter({ lights: [meshLight({ ...lamp, kind: 'spot' })], ambient: RED }), RED);
});

function recorded() {
  const { backEnd, taken } = recordingBackEnd();
  const [renderer, target] = [new Renderer(backEnd), new Surface(8, 8)];
  const draw = (mesh, changes = {}) => renderer.drawMesh(target, mesh, meshDrawing(changes));
  const counts = (...names) => {
    backEnd.show(target);
    const commands = taken();
    return names.map((name) => commands.filter((command) => command === name).length);
  };
  return { draw, counts };
}

test('a mesh that does not change is uploaded once, however it moves', () => {
  const { draw, counts } = recorded();
  const mesh = triangle();
  const seen = () => counts('CreateMesh', 'UploadVertices', 'DrawMesh', 'Free');
  for (let frame = 0; frame < 100; frame++) draw(mesh, { model: moved(frame, 0), bones: moved(0, frame) });
  assert.deepEqual(seen(), [1, 1, 100, 0]);
  mesh.touch();
  draw(mesh);
  draw(mesh);
  assert.deepEqual(seen(), [0, 1, 2, 0]);
  mesh.indices = Uint32Array.of(0, 1, 2, 2, 1, 0);
  mesh.touch();
  draw(mesh);
  assert.deepEqual(seen(), [1, 1, 1, 1]);
});

test('meshes stay within the budget', () => {
  const { draw, counts } = recorded();
  const vertices = 2 ** 15;
  const fitting = Math.floor(GL_BUDGET / (vertices * meshVertexWords(0) * 4));
  const parts = { positions: new Float32Array(vertices * 3), indices: Uint32Array.of(0, 1, 2) };
  for (let count = 0; count < fitting + 5; count++) draw(new Mesh(parts));
  const [made, freed] = counts('CreateMesh', 'Free');
  assert.ok(made > fitting && made - freed <= fitting);
});
