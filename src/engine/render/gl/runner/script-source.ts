// A script's GLSL as the driver gets it. Every line keeps its place, so that errors can name it.
import type { Stage } from '../../shader';
import { TO_PICTURE } from './mesh-source';

const MAX_ERRORS = 5;
const COLOUR_ATTRIBUTE = /\battribute[ \t]+(?:\w+p[ \t]+)?vec4[ \t]+in_colour[ \t]*;/;

/** `vblank_fade` says whether the blend fades colours, and to which grey. */
const FADING =
  'gl_FragColor.rgb = mix(vec3(vblank_fade.y), gl_FragColor.rgb, mix(1.0, gl_FragColor.a, vblank_fade.x));';

// BooBoo's shaders are GLSL 1.20, which has this built in.
const TRANSPOSE = [2, 3, 4]
  .map((side) => {
    const cells = Array.from({ length: side * side }, (_, at) => `m[${at % side}][${Math.floor(at / side)}]`);
    return `mat${side} transpose(mat${side} m) { return mat${side}(${cells.join(', ')}); }`;
  })
  .join(' ');

export interface Prepared {
  text: string;
  /** Turns the driver's log into lines that name the file. */
  explain(log: string): string;
}

const withoutComments = (text: string): string =>
  text
    .replace(/\r+\n|\r/g, '\n')
    .replace(/\/\/.*|\/\*[^]*?(?:\*\/|$)/g, (comment) => comment.replace(/[^\n]+/g, ' '));

export function prepare(stage: Stage, kind: 'vertex' | 'fragment'): Prepared {
  let body = withoutComments(stage.text.replace(/^\uFEFF/, ''));
  const stray = /[^\s -~]|["$`@\\']/u.exec(body);
  if (stray) {
    const line = body.slice(0, stray.index).split('\n').length;
    throw new Error(`${stage.name}:${line}: GLSL has no character ${JSON.stringify(stray[0])}`);
  }
  if (!/\bmain\s*\(/.test(body)) throw new Error(`${stage.name}: the shader has no function main`);
  const header: string[] = [];
  body = body
    .replace(/[^\S\n]/g, ' ')
    .replace(/^ *# *version\b.*/m, '')
    .replace(/^ *# *extension\b.*/gm, (line) => (header.push(line), ''));
  header.push('precision highp float; precision highp int;', '#define main vblank_main');
  if (/\btranspose\b/.test(body) && !/\bmat\d\s+transpose\b/.test(body)) header.push(TRANSPOSE);
  if (kind === 'vertex' && COLOUR_ATTRIBUTE.test(body)) {
    body = body.replace(COLOUR_ATTRIBUTE, '');
    header.push(
      'attribute vec4 in_colour; uniform vec4 vblank_tint; vec4 vblank_colour() { return in_colour * vblank_tint; }',
      '#define in_colour vblank_colour()',
    );
  }
  if (kind === 'fragment') header.push('uniform vec2 vblank_fade;');
  header.push('#line 1');
  const ending = kind === 'vertex' ? TO_PICTURE : FADING;
  const lastLine = body.trimEnd().split('\n').length;
  return {
    text: `${header.join('\n')}\n${body}\n#undef main\nvoid main() { vblank_main(); ${ending} }\n`,
    explain(log) {
      // The first form is the compiler's. The second is that of the package's own checks, which ignore #line.
      const lines = [...log.matchAll(/^(?:ERROR: \d+:(\d+):|(\d+):\d+) (.*)/gm)].map(
        ([, line, raw, message]) => {
          const number = Math.max(Math.min(line ? Number(line) : Number(raw) - header.length, lastLine), 1);
          return `${stage.name}:${number}: ${message.replaceAll('vblank_', '').trim()}`;
        },
      );
      return lines.slice(0, MAX_ERRORS).join('\n') || `${stage.name}: ${log.replaceAll('\0', '').trim()}`;
    },
  };
}

/** The texture times the colour, as far as the vertex stage gives them. */
export function defaultFragment(vertex: Stage | undefined): Stage {
  const gives = (name: string) =>
    !vertex || new RegExp(`\\bvarying\\b[^;]*\\b${name}\\b`).test(withoutComments(vertex.text));
  const text = `uniform sampler2D tex;
${gives('texcoord') ? 'varying vec2 texcoord;' : 'const vec2 texcoord = vec2(0.0);'}
${gives('colour') ? 'varying vec4 colour;' : 'const vec4 colour = vec4(1.0);'}
void main() {
  gl_FragColor = texture2D(tex, texcoord) * min(colour, 1.0);
  if (gl_FragColor.a < 0.5 / 255.0) discard;
}`;
  return { name: 'the default fragment shader', text };
}
