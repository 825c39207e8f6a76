import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { NodeIO } from '@gltf-transform/core';
import { reloadPolicy } from '../../../../src/runtime/reload-policy';
import { loadModelData } from '../../../../src/engine/models/load';
import { Model } from '../../../../src/engine/models/model';
import { boxMesh } from '../../../../src/engine/models/primitives';
import { runScript } from '../../../support/engine';
import { assertGlMatchesGoldens } from '../../../support/gl-scenes';
import { luaSuite } from '../../../support/lua-suite';
import { windowTest } from '../../../support/window';

luaSuite(__dirname);

test('another reader takes a saved model', async () => {
  const { folder } = await runScript(
    'local box = Model.box(2, 4, 6) box:setTexture(Image.createEmpty(3, 5)) box:save("box.glb")',
  );
  const root = (await new NodeIO().read(join(folder, 'box.glb'))).getRoot();
  const [primitive] = root.listMeshes()[0].listPrimitives();
  assert.deepEqual(primitive.getAttribute('POSITION').getMax([]), [1, 2, 3]);
  assert.equal(primitive.getIndices().getCount(), 36);
  assert.deepEqual(primitive.getMaterial().getBaseColorTexture().getSize(), [3, 5]);
});

test('one warning lists what a material asks for and does not get', () => {
  const files = {
    'a.obj': 'mtllib a.mtl\nusemtl a\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\nl 1 2',
    'a.mtl': 'newmtl a\nKs 1 1 1\nmap_Ks b.png\nnewmtl unused\nbump b.png',
  };
  const warnings = [];
  const read = (path) => Buffer.from(files[path]);
  loadModelData({ read, kind: () => 'file', warn: (text) => warnings.push(text) }, 'a.obj');
  assert.deepEqual(warnings, ["a.obj: drawn without its 'l' statements, map_Ks in a.mtl, Ks in a.mtl"]);
});

test('a reload keeps a model, unless it has another shape or file', () => {
  const { keeps } = reloadPolicy({ originOf: (data) => data.origin });
  const box = (size, origin) => {
    const model = Model.ofMesh(boxMesh(size, 1, 1));
    model.data.origin = origin;
    return model;
  };
  assert.ok(keeps('Model', box(1), box(1)) && keeps('Model', box(1, 'a.obj'), box(2, 'a.obj')));
  assert.ok(!keeps('Model', box(1), box(2)) && !keeps('Model', box(1, 'a.obj'), box(1, 'b.obj')));
});

test('whichever number of a file is changed, it loads and poses or says what is wrong', () => {
  const fixture = (path) => readFileSync(join(__dirname, 'fixtures', path.toLowerCase()));
  const kind = (path) => (/^(tiles.png|house.mtl)$/i.test(path) ? 'file' : undefined);
  for (const name of ['house.obj', 'arm.x', 'arm.gltf']) {
    const text = fixture(name).toString();
    for (const { index, 0: old } of text.matchAll(/(?<![\w+/])\d[\d.]*/g)) {
      for (const number of ['-1', '0', '7', '0.5', '2000000000', '1e99', 'null']) {
        const changed = Buffer.from(text.slice(0, index) + number + text.slice(index + old.length));
        const read = (path) => (path === name ? changed : fixture(path));
        try {
          const model = new Model(loadModelData({ read, kind, warn() {} }, name));
          for (const clip of model.data.clips.keys()) {
            model.animator.play(clip, true);
            model.animator.seek(0.5);
            model.triangles();
          }
        } catch (error) {
          assert.match(error.message, new RegExp(`^${name}: (line \\d+: |it )`), `${number} at ${index}`);
          assert.doesNotMatch(error.message, /undefined|Invalid|is not a function|out of bounds/);
        }
      }
    }
  }
});

windowTest('GL draws the golden scenes as the rasteriser does', (desktop) =>
  assertGlMatchesGoldens(desktop, 'api/vblank/models', 'scene.draw() screen.flip()'),
);

windowTest(
  'F5 renews a model and its clones when its material file changes',
  async (desktop) => {
    const mtl = (color) => `newmtl a\nillum 0\nKd ${color}\n`;
    const obj = 'mtllib a.mtl\nusemtl a\nv -9 -9 0\nv 9 -9 0\nv 0 9 0\nf 1 2 3\n';
    const { window, folder } = await desktop.play(
      `function Engine.init() model, camera = Model.load("a.obj"):clone(), Model.newCamera() collectgarbage() end
      function Engine.draw() model:draw(screen, camera) end`,
      { flags: ['--scale', '1', '--renderer', 'software'], files: { 'a.obj': obj, 'a.mtl': mtl('1 0 0') } },
    );
    await window.shows([240, 136, [255, 0, 0]]);
    writeFileSync(join(folder, 'a.mtl'), mtl('0 0 1.0'));
    desktop.xdotool('key', 'F5');
    await window.shows([240, 136, [0, 0, 255]]);
  },
  { gl: false },
);
