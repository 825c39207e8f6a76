// An intact file for each parser of ours. `use` names the function of fixtures/use-mutants.lua that loads `entry`.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { writeChunks } from '../../src/engine/images/formats/png-chunks';
import { mod, sine, wav } from '../engine/audio/signals';
import * as ase from '../support/aseprite';
import { makeCpa } from '../support/cpa';
import { projectRoot } from '../support/engine';
import { makeZip } from '../support/zip';
import { mutate } from './mutate';

const read = (path) => readFileSync(join(projectRoot, path));
const fixtures = (area) =>
  Object.fromEntries(
    readdirSync(join(projectRoot, 'tests', area, 'fixtures')).map((name) => [
      name,
      read(`tests/${area}/fixtures/${name}`),
    ]),
  );
const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const json = JSON.stringify;

const FNT = `info face="One" size=-4
common lineHeight=6 base=5
page id=0 file="sheet.png"
char id=65 x=0 y=0 width=2 height=3 xoffset=1 yoffset=2 xadvance=5 page=0 chnl=15
kerning first=65 second=65 amount=-1
`;
const TILESET = { image: 'sheet.png', tilewidth: 4, tileheight: 4, margin: 0, spacing: 0 };
const PROPERTIES = [{ name: 'solid', type: 'bool', value: true }];
const packedLayer = (compression, data) => ({ type: 'tilelayer', encoding: 'base64', compression, data });
const frame = (x) => ({ frame: { x, y: 0, w: 4, h: 4 }, spriteSourceSize: { x: 1, y: 1 }, duration: 100 });
const PNG_CHUNKS = {
  IHDR: hex('00000003 00000002 08 03 00 00 01'),
  PLTE: hex('102030 405060'),
  tRNS: hex('7f00'),
  IDAT: hex('00 01  00 00  00 01  00 000100'),
};
const png = (chunks) => writeChunks({ ...chunks, IDAT: deflateSync(chunks.IDAT) });

function triangleGlb() {
  const words = (...numbers) => Buffer.from(Uint32Array.from(numbers).buffer);
  const corners = Buffer.from(Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0).buffer);
  const document = json({
    asset: { version: '2.0' },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }],
    accessors: [{ bufferView: 0, componentType: 5126, count: 3, type: 'VEC3' }],
    bufferViews: [{ buffer: 0, byteLength: 36 }],
    buffers: [{ byteLength: 36 }],
  }).padEnd(320);
  const body = Buffer.concat([
    words(320),
    Buffer.from(`JSON${document}`),
    words(36),
    Buffer.from('BIN\0'),
    corners,
  ]);
  return Buffer.concat([Buffer.from('glTF'), words(2, 12 + body.length), body]);
}

/** Files that lie together in one folder, by the function that uses them. */
const GROUPS = {
  image: {
    ...fixtures('api/vblank/pixels'),
    ...fixtures('engine/images'),
    'a.pgm': 'P2\n# grey\n2 2\n255\n0 9 99 255\n',
    'chunks.png': png(PNG_CHUNKS),
  },
  sound: { ...fixtures('engine/audio'), 'plain.wav': wav([sine(440, 0.01)], { extensible: true }) },
  music: { 'a.mod': mod() },
  mml: {
    'a.mml': `@VAS0 = { 96 0 }\n@PN1 = { c+5 e4 }\n@PO2 = { 0 -200 }\n@R0 = { 4 0 100 192 8 }\n@S0 = { sample.wav }
A t140 @TYPE4 @VAS0 @R0 l32 o5 c e- @PN1 g. <c2^8 r ; end\nB v99 m200 L10 y64 @BF3 @CP1 @RT2 @PO2 c64 s1 @S0 d @S0 @H0 e\n`,
  },
  palette: { 'a.gpl': 'GIMP Palette\nName: Two\nColumns: 2\n# note\n1 2 3 one\n4 5 6\n' },
  font: {
    'block.ttf': read('tests/api/core/fixtures/block.ttf'),
    'text.fnt': FNT,
    'xml.fnt': `<?xml version="1.0"?><font>${FNT.replace(/=([-\d]+)/g, '="$1"').replace(/.+/g, '<$&/>')}</font>`,
    'binary.fnt': Buffer.concat([
      hex(
        `424d4603 01 10000000 fcff ${'00'.repeat(14)} 02 0f000000 0600 0500 0400 0400 0100 0000000000 03 0a000000`,
      ),
      Buffer.from('sheet.png\0'),
      hex('04 14000000 41000000 0000 0000 0200 0300 0100 0200 0500 000f 05 0a000000 41000000 41000000 ffff'),
    ]),
  },
  map: {
    'a.tmx': `<map orientation="orthogonal" width="2" height="1" tilewidth="4" tileheight="4" backgroundcolor="#102030">
<properties><property name="door" type="class"><properties><property name="keys" type="int" value="2"/></properties></property></properties>
<tileset firstgid="1" source="a.tsx"/>
<group offsetx="5" opacity="0.5"><layer name="a"><data><tile/><tile gid="2"/></data></layer>
<layer><data encoding="csv">1,2</data></layer><imagelayer repeatx="1"><image source="sheet.png" trans="ff00ff"/></imagelayer>
<objectgroup><object id="7" template="a.tx" x="1" y="2"/><object x="1" y="0"><polyline points="0,0 3,4"/></object></objectgroup>
</group></map>`,
    'a.tsx': `<tileset name="t" tilewidth="4" tileheight="4" spacing="0"><image source="sheet.png"/><tileoffset x="1" y="1"/>
<tile id="1" type="wall"><animation><frame tileid="0" duration="10"/></animation>
<objectgroup><object id="1" x="2" y="3" width="4" height="5"><ellipse/></object></objectgroup></tile></tileset>`,
    'a.tx':
      '<template><tileset firstgid="1" source="a.tsx"/><object name="box" gid="2" width="9"/></template>',
    'a.tmj': json({
      ...{
        orientation: 'isometric',
        width: 2,
        height: 2,
        tilewidth: 4,
        tileheight: 4,
        properties: PROPERTIES,
      },
      tilesets: [{ firstgid: 1, ...TILESET, tiles: [{ id: 0, animation: [{ tileid: 1, duration: 100 }] }] }],
      layers: [
        packedLayer('zlib', 'eJxjZGBgYGJgaABSDCxADAAEyACI'),
        packedLayer('zstd', 'KLUv/SAQgQAAAQAAAAIAAIAAAAAABAAAAA=='),
        { type: 'group', layers: [{ type: 'tilelayer', data: [1, 0, 2, 0], properties: PROPERTIES }] },
        { type: 'objectgroup', objects: [{ x: 0, y: 0, polygon: [{ x: 1, y: 2 }], text: { text: 'a' } }] },
      ],
    }),
    'infinite.tmj': json({
      ...{ orientation: 'orthogonal', infinite: true, width: 2, height: 2, tilewidth: 4, tileheight: 4 },
      tilesets: [{ firstgid: 1, tilewidth: 4, tileheight: 4, tiles: [{ id: 0, image: 'sheet.png' }] }],
      layers: [
        { type: 'tilelayer', chunks: [-2, 2].map((x) => ({ x, y: x, width: 1, height: 1, data: [1] })) },
      ],
    }),
    'hexagons.lua': `return { orientation = "hexagonal", staggeraxis = "x", hexsidelength = 2, width = 2, height = 1, -- note
tilewidth = 4, tileheight = 4, properties = { ["a"] = "b\\n", c = [[d]] }, tilesets = { { firstgid = 1, filename = "a.tsx" } },
layers = { { type = "tilelayer", encoding = "lua", tintcolor = { 9, 9, 9 }, data = { 1, 268435458 } } } }`,
    'world.ldtk': read('tests/api/vblank/world/fixtures/world.ldtk'),
    'a.wm3': hex('574d3321 0200 0100 01 0001 0001010100 0100 05000080 0100 0000 0200 0300'),
  },
  sprite: {
    'a.json': json({
      frames: [frame(0), frame(4)],
      meta: {
        image: 'sheet.png',
        frameTags: [{ name: 'a', from: 0, to: 1, direction: 'pingpong', repeat: '2' }],
      },
    }),
    'packed.json': json({
      textures: [
        {
          image: 'sheet.png',
          frames: [{ ...frame(0), filename: 'a1', rotated: true, pivot: { x: 1, y: 1 } }],
        },
      ],
      animations: { b: ['a1'] },
    }),
    'packed.xml':
      '<TextureAtlas imagePath="sheet.png"><SubTexture name="a" x="0" y="0" width="4" height="2" frameX="-1"/></TextureAtlas>',
    'a.aseprite': ase.makeAseprite(
      [
        [
          ...[
            ase.palette('102030ff', '405060ff'),
            ase.tileset('0000 0100'),
            ase.tag('a', 0, 1, 2, 0),
            ase.slice('b', 0, 1),
          ],
          ...[ase.layer({ type: 1 }), ase.layer({ depth: 1 }), ase.layer({ type: 2, mode: 12 })],
          ...[ase.cel(1, 2, '0101'), ase.tileCel(2, '01000080')],
        ],
        [ase.link(1, 0)],
      ],
      { depth: 8, flags: 3 },
    ),
    'moving.gif': hex(
      `474946383961 02000100800000 ff000000ff00 ${'21f9040d05000100 2c000000000100010000 0202440100'.repeat(2)}3b`,
    ),
    'hero/sprite.json': '[ walk ]',
    'hero/walk.csv': '"Delay","X","Y","W","H"\n"100","4","0","4","4"\n200,0,0,1,1\n',
  },
  model: {
    ...Object.fromEntries(
      Object.entries(fixtures('api/vblank/models')).filter(([name]) => !/lua$|png$/.test(name)),
    ),
    'triangle.glb': triangleGlb(),
  },
  json: { 'plain.json': '{"a": [1, -2.5e3, true, null, "\\u00e9\\ud83d\\ude00\\n"], "b": {"c": {}}}' },
  config: { 'ms0:/best.config.json': read('tests/api/vblank/data/fixtures/version-1.config.json') },
  zip: {
    'a.zip': makeZip([
      ['a.txt', 'first'],
      ['deep/', ''],
      ['deep/b.txt', 'second'.repeat(20)],
    ]),
  },
  cpa: { 'a.cpa': makeCpa({ 'a.txt': 'first', 'deep/b.txt': 'second'.repeat(20) }) },
  source: {
    'a.lua': `local function f(a, ...) return arg.n + a // 2 | 0x10, [[x [[y]] ]], "\\.\\65\\x41\\u{e9}\\z  " end
--[==[ note ]==] local t, goto = { 1, 2.5e3, k = 'v', ["a b"] = f(1, 2) }, 3\nfor k, v in t do goto = k .. v end
if #t > 1 and not t.x then goto done end ::done:: return t.k:upper() .. -t[1] % 7\n`,
  },
  pattern: { 'pattern.txt': '^(%a+)%s*()[^%d%]a-f]-%b()%f[%w](.?)%1$' },
  format: { 'format.txt': '%5.2f %-10s %q %03d %x %c %% %g %a %i' },
  pack: { 'pack.txt': '<!4 i4 x Xi8 s2 >d z c4 =B j' },
  date: { 'date.txt': '!%Y-%m-%d %H:%M:%S %a %b %j %U %Ey %%' },
  markup: { 'markup.txt': 'a |00red @0A #40c0ffblue|-- || wrap\nhere' },
};

const ENTRIES = {
  'a.tsx': 'a.tmx',
  'a.tx': 'a.tmx',
  'house.mtl': 'house.obj',
  'hero/sprite.json': 'hero',
  'hero/walk.csv': 'hero',
};

/** The checksums stay right, so that the damage reaches the decoder. */
function mutatePngChunk(_, random) {
  const name = Object.keys(PNG_CHUNKS)[random(4)];
  return png({ ...PNG_CHUNKS, [name]: mutate(PNG_CHUNKS[name], random) });
}

const sheet = read('data/examples/sprite/slime.png');
export const neighbours = {
  'sheet.png': sheet,
  'tiles0.png': sheet,
  'hero/walk.png': sheet,
  'tiles.png': read('tests/api/vblank/models/fixtures/tiles.png'),
  'sample.wav': wav([sine(440, 0.01)]),
};

export const specimens = Object.entries(GROUPS).flatMap(([use, files]) =>
  Object.entries(files)
    .filter(([name]) => name !== 'long.ogg')
    .map(([name, content]) => ({
      use,
      name,
      content,
      entry: ENTRIES[name] ?? name,
      damage: name === 'chunks.png' ? mutatePngChunk : mutate,
    })),
);
