import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseFnt } from '../../../src/engine/fonts/fnt';
import { encodeImage } from '../../../src/engine/images/formats';

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const fnt = ({ info = '', common = '', file = 'a.png', id = 65, chnl = 15, more = '' }) =>
  Buffer.from(`info size=8 ${info}\ncommon lineHeight=8 ${common}\npage id=0 file="${file}"\n${more}
char id=${id} x=0 y=0 width=2 height=1 xadvance=7 chnl=${chnl}\nkerning first=${id} second=${id} amount=-2`);

/** The page has two pixels, each written as red, green, blue and alpha. */
function load(bytes, page = 'ff0000ff 00ff0080') {
  const warnings = [];
  const pixels = new Uint32Array(Uint8Array.from(hex(page)).buffer);
  const read = (path) => {
    if (path !== 'fonts/a.png') throw new Error(`${path}: no such file`);
    return encodeImage({ width: 2, height: 1, pixels }, path);
  };
  const face = parseFnt('fonts/a.fnt', bytes, { read, warn: (text) => warnings.push(text) });
  const drawn = (code = 65) => Buffer.from(face.letter(code).image.read().buffer).toString('hex');
  return { face, warnings, drawn };
}

test("a page named by the artist's path is found beside the font", () => {
  for (const file of ['C:\\Art\\a.png', '/Users/me/a.png', '../export/a.png'])
    assert.equal(load(fnt({ file })).face.letter(65).advance, 7);
  assert.throws(() => load(fnt({ file: 'art/b.png' })), /a.fnt:3: fonts\/b.png: no such file/);
});

test('each channel is read as what the font says it holds', () => {
  const channels = (alpha, red, green, blue) =>
    `alphaChnl=${alpha} redChnl=${red} greenChnl=${green} blueChnl=${blue}`;
  for (const [fields, page, wanted] of [
    [{ common: channels(1, 0, 0, 0), info: 'outline=1' }, 'ffffffff 00000080', 'ffffffff 00000080'],
    [{ common: channels(4, 0, 3, 3) }, 'ff0000ff 400000ff', 'ffffffff ffffff40'],
    [{ common: channels(3, 0, 0, 0) }, 'ffffff00 40404000', 'ffffffff ffffff40'],
    [{ common: channels(4, 0, 1, 3), info: 'outline=1' }, 'ffff00ff 004000ff', 'ffffffff 00000040'],
    [{ common: channels(2, 4, 4, 4), info: 'outline=1' }, 'ffffffff ffffff40', 'ffffffff 00000080'],
    [{ common: channels(2, 4, 4, 4), info: 'outline=0' }, 'ffffffff ffffff40', 'ffffffff ffffff40'],
    [{ common: channels(2, 0, 0, 0), info: 'outline=2' }, 'ffffffff 404040ff', 'ffffffff 00000080'],
    [{ common: 'packed=1', chnl: 2 }, '11ff2233 00400000', 'ffffffff ffffff40'],
    [
      { common: `packed=1 ${channels(2, 0, 0, 0)}`, info: 'outline=1', chnl: 1 },
      '1122ff33 00004000',
      'ffffffff 00000080',
    ],
    [{ more: 'distanceField fieldType=msdf distanceRange=4' }, '00c0ffff ff4000ff', 'ffffffff ffffff00'],
  ])
    assert.equal(load(fnt(fields), page).drawn(), wanted.replace(' ', ''), JSON.stringify(fields));
});

test('ids follow the character set, unless the font is Unicode', () => {
  for (const [info, id, character] of [
    ['unicode=0 charset="RUSSIAN"', 0xc6, 'Ж'],
    ['unicode=0 charset="ANSI"', 0x80, '€'],
    ['unicode=0 charset=""', 0xc6, 'Æ'],
    ['unicode=1 charset="RUSSIAN"', 0xc6, 'Æ'],
  ]) {
    const { face } = load(fnt({ info, id }));
    const code = character.charCodeAt(0);
    assert.deepEqual([...face.letters.keys()], [...new Set([id, code])]);
    assert.equal(face.kerning(code, code), -2);
  }
});

test('a binary font has its character set, outline and channels too', () => {
  const file = hex(
    '424d4603 01 0f000000 0800 00 cc 6400 01 00000000 0101 01 00' +
      '02 0f000000 0800 0700 0200 0100 0100 00 02040404 03 06000000 612e706e6700' +
      '04 14000000 c6000000 0000 0000 0200 0100 0000 0000 0700 000f',
  );
  assert.equal(load(file, 'ffffffff ffffff40').drawn(0x416), 'ffffffff00000080');
});

test('a field that is not followed gets one warning', () => {
  const { warnings } = load(fnt({ info: 'unicode=0 charset="OEM"', id: 200, common: 'scaleW=4 scaleH=2' }));
  assert.equal(warnings.length, 2);
  assert.match(warnings[0], /^fonts\/a.fnt:2: scaleW and scaleH say 4x2, but a.png is 2x1/);
  assert.match(warnings[1], /^fonts\/a.fnt:1: charset OEM is not known/);
});
