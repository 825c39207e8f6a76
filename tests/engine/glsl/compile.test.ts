import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { compile } from '../../../src/engine/glsl';
import { projectRoot } from '../../support/engine';

const fragment = (text) => compile({ fragment: { name: 'a.frag', text } });
const inMain = (body, globals = '') => `${globals}\nvoid main() {\n${body}\n}`;
const IMAGES = Array(8).fill({ wrap: 'clamp', bilinear: true });
const repeated = (count, make) => Array.from({ length: count }, (_, at) => make(at)).join('\n');

function printAll(program) {
  const { setup, body, define } = program.toJavaScript('fragment', new Float64Array(0), IMAGES, true);
  define('job', `${setup} for (;;) { ${body} }`);
  return [setup + body, program.toGlsl().fragment];
}

test('a mistake is named with its line', () => {
  for (const [body, message, globals] of [
    ['float x = glow;', "3: 'glow' : undeclared identifier"],
    ['vec3 v = vec4(1);', "3: the value of 'v' must be vec3, not vec4: convert it with vec3(...)"],
    ['int n = 0.5;', "3: the value of 'n' must be int, not float"],
    ['vec2(1) + vec3(1);', "3: '+' does not work on vec2 and vec3"],
    ['1.5 % 2.0;', "3: '%' does not work on float and float: use mod"],
    ['int n; n *= 1.5;', "3: '*=' gives float, which does not fit int"],
    ['vec4(1, 2, 3);', '3: vec4 takes 4 numbers, but (int, int, int) has 3'],
    ['vec2(1).z;', "3: vec2 has no field 'z'"],
    ['cross(vec2(1), 1.0);', "3: 'cross' takes (vec3, vec3), not (vec2, float)"],
    ['lerp(1, 2, 3);', "3: 'lerp' : undeclared function"],
    ['float3 v;', "3: 'float3' is not a type"],
    ['float x = 1\nx = 2;', "3: expected ';' before 'x'"],
    ['if (1) {}', '3: a condition must be bool, not int'],
    ['float a[2]; a[2];', '3: index 2 is outside float[2]'],
    ['int n = 2; float a[n];', "3: an array's size must be a constant int"],
    ['t = 1.0;', "3: 't' is a uniform, and cannot be assigned to", 'uniform float t;'],
    ['S s; s.c;', "3: S has no field 'c': it has a, b", 'struct S { int a, b; };'],
    ['f();', "1: 'f' calls itself, which GLSL does not allow", 'void f() { f(); }'],
    ['f();', "3: 'f' is declared, but has no body", 'void f();'],
    ['', "1: 'f' must return a value of float", 'float f() {}'],
    ['break;', "3: 'break' is outside any loop"],
    ['/* one\ntwo */ $', '4: GLSL has no character "$"'],
    ['BAD(1);', "3: 'oops' : undeclared identifier", '#define BAD(x) x + oops'],
    ['#line 40\noops;', "40: 'oops' : undeclared identifier"],
    ['#if 1', '3: #if has no #endif'],
    ['#include "a.glsl"', '3: GLSL has no #include'],
    [
      'gl_FragColor.x = texcoord;',
      "1: varying 'texcoord' is float here, but vec2 in",
      'varying float texcoord;',
    ],
  ]) {
    assert.throws(
      () => fragment(inMain(body, globals)),
      (error) => (assert.equal(error.message.slice(0, message.length + 7), `a.frag:${message}`), true),
    );
  }
});

test('a shader past a limit is refused', () => {
  const doubling = (first, next) => `${first}\n${repeated(40, (at) => next(at + 1, at))}`;
  for (const [text, message] of [
    [' '.repeat(2 ** 19 + 1), /at most 512 KB/],
    [
      inMain(
        'M40;',
        doubling('#define M0 1', (a, b) => `#define M${a} M${b} + M${b}`),
      ),
      /macros expand/,
    ],
    [inMain(`${'('.repeat(50000)}1`), /nested too deeply/],
    [inMain('if (colour.x > 0.0) '.repeat(400) + 'discard;', 'varying vec4 colour;'), /nested too deeply/],
    [inMain('float a[100000];'), /at most 16384 numbers/],
    [inMain(repeated(100, (at) => `float a${at}[16000]; a${at}[0] = 1.0;`)), /too large/],
    [
      inMain(
        'for (int i = 0; i < 8; i++) gl_FragColor += texture(s[i], vec2(0));',
        'uniform sampler2D s[8];',
      ),
      /at most 7/,
    ],
  ])
    assert.throws(() => fragment(text), message);
});

test('uniforms are listed with their types, sizes, members and first values', () => {
  const globals =
    'struct Lamp { vec2 at; float unused; }; uniform Lamp lamps[2]; uniform int n[3] = int[](4, 5, 6);';
  const { uniforms, declared } = fragment(inMain('gl_FragColor.xy = lamps[n[0]].at;', globals));
  assert.deepEqual(
    uniforms.map(({ name, type, count, initial }) => `${type} ${name} ${count} ${initial ?? ''}`),
    ['mat4 modelview 1 ', 'mat4 proj 1 ', 'vec2 lamps[0].at 1 ', 'vec2 lamps[1].at 1 ', 'int n 3 4,5,6'],
  );
  const { length, element } = declared.get('lamps');
  assert.deepEqual([length, element.fields.map(({ name }) => name)], [2, ['at', 'unused']]);
});

test("none of a shader's names or literals is pasted, so JavaScript's words are names like any other", () => {
  const names = ['constructor', '__proto__', 'process', 'toString', 'yield'];
  const [a, b, c, d, e] = names;
  const globals = `struct ${a} { float ${b}; }; uniform ${a} ${c}; float ${d}(float ${e}) { return ${e} * 0x1F; }`;
  for (const text of printAll(fragment(inMain(`gl_FragColor.x = ${d}(${c}.${b});`, globals))))
    assert.doesNotMatch(text, new RegExp(`${names.join('|')}|0x1F`));
});

test('a damaged shader gets an error that names it, or else valid JavaScript', () => {
  const start = '#define CHECK(c) if (!(c)) discard\nuniform float zero, one;\n';
  const sources = ['language', 'desktop'].map((name) => {
    const text = readFileSync(join(projectRoot, 'tests/api/vblank/shaders/fixtures', `${name}.frag`), 'utf8');
    return `${start}${text}void main() { checks(); }`.match(/\w+|[^]/g);
  });
  const damage = fc.tuple(fc.constantFrom(...sources), fc.nat(), fc.nat());
  const check = ([words, to, from]) => {
    let program;
    try {
      program = fragment(words.with(to % words.length, words[from % words.length]).join(''));
    } catch (error) {
      return assert.match(error.message, /^a\.frag:/);
    }
    printAll(program);
  };
  fc.assert(fc.property(damage, check), { numRuns: process.env.SOAK ? 20000 : 60, seed: 1 });
});
