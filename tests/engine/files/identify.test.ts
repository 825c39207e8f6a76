import assert from 'node:assert/strict';
import { test } from 'node:test';
import { describeContent, wrongKind } from '../../../src/engine/files/identify';

const bytes = (text) => Buffer.from(text, 'latin1');

test('a file is named by its content', () => {
  for (const [start, name] of [
    ['\x89PNG\r\n\x1a\n\0\0\0\rIHDR', 'a PNG image'],
    ['RIFF\n\0\0\0WEBPVP8 ', 'a WebP image'],
    ['8BPS\0\x01', 'a Photoshop file'],
    ['PK\x03\x04', 'a zip archive'],
    ['\0\0\0\x18ftypheic', 'a HEIC image'],
    ['\x1bLJ\x02', 'compiled LuaJIT bytecode'],
    ['\xef\xbb\xbf\n<!DOCTYPE html>', 'an HTML page'],
    ['<?xml version="1.0"?>\n<!-- a -->\n<svg width="1"/>', 'an SVG drawing'],
    ['version https://git-lfs.github.com/spec/v1\n', 'a Git LFS pointer'],
    ['abc\x01\x02', 'binary data'],
  ])
    assert.equal(describeContent(bytes(start)), name);
});

test('text is not taken for a signature', () => {
  for (const text of [
    '',
    'MZ = 1',
    'BLENDER = {}',
    'caf\xe9\r\n\x1a',
    '\xff\xfea\0',
    'a\0 \0=\x001\0',
    '<map/>',
    [...'return'].map((letter) => `\0\0\0${letter}`).join('') + '\0\0\0\n',
  ])
    assert.equal(describeContent(bytes(text)), undefined);
});

test('a loader says what it was given', () => {
  assert.deepEqual(
    ['', 'hello', '\x01', 'PK\x03\x04'].map((text) => wrongKind(bytes(text), 'a font')),
    ['the file is empty', 'it is text, not a font', 'not a font', 'it is a zip archive, not a font'],
  );
});
