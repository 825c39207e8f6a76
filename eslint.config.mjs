import { isBuiltin } from 'node:module';
import { dirname, join, relative, sep } from 'node:path';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** A folder of src imports only from those before it. */
const LAYERS = ['base', 'engine', 'lua', 'runtime', 'api', 'platform', 'tools'];
/** These run on every platform. */
const PORTABLE = LAYERS.slice(0, LAYERS.indexOf('platform'));

const source = join(import.meta.dirname, 'src');

/** Why a file may not import another, both as paths from src; or a package, by its name. */
function forbidden(from, to, isPackage) {
  const [layer] = from.split('/');
  if (isPackage) {
    if (to.startsWith('fengari'))
      return !from.startsWith('lua/fengari/') && 'Only src/lua/fengari imports fengari.';
    const mayUseNode = layer === 'tools' || from.startsWith('platform/desktop/');
    return isBuiltin(to) && !mayUseNode && "Only the desktop and the tools use Node's modules.";
  }
  if (LAYERS.indexOf(to.split('/')[0]) > LAYERS.indexOf(layer)) return `${layer} may not import ${to}.`;
  return (
    layer === 'api' && to === 'runtime/game' && 'A table takes the services that it needs, not the game.'
  );
}

/** Counts every way to name a module: imports of types and values, exports, import() and require(). */
const layers = {
  create(context) {
    const fromSource = (path) => relative(source, path).split(sep).join('/');
    const check = (node) => {
      if (typeof node?.value !== 'string') return;
      const isPackage = !node.value.startsWith('.');
      const to = isPackage ? node.value : fromSource(join(dirname(context.filename), node.value));
      const message = forbidden(fromSource(context.filename), to, isPackage);
      if (message) context.report({ node, message });
    };
    return {
      'ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration, ImportExpression, TSImportType': (
        node,
      ) => check(node.source),
      'CallExpression[callee.name="require"]': (node) => check(node.arguments[0]),
    };
  },
};

export default defineConfig(
  // Tiled's tilesets end in .tsx.
  { ignores: ['dist', 'data/**/*.tsx', 'src/base/portable-globals.ts'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    // Heavy packages are required on first use, from code that cannot await.
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-require-imports': 'off',
      '@typescript-eslint/consistent-type-imports': [
        'error',
        { fixStyle: 'inline-type-imports', disallowTypeAnnotations: false },
      ],
      '@typescript-eslint/no-import-type-side-effects': 'error',
      // Lua's errors are no Errors, since recording a JavaScript stack for each would be wasted time.
      '@typescript-eslint/only-throw-error': ['error', { allow: ['LuaError', 'ArgumentError', 'Thrown'] }],
    },
  },
  {
    files: ['src/**/*.ts'],
    plugins: { vblank: { rules: { layers } } },
    rules: { 'vblank/layers': 'error' },
  },
  {
    files: PORTABLE.map((layer) => `src/${layer}/**/*.ts`),
    ignores: ['src/lua/fengari/**'],
    rules: {
      'no-restricted-globals': ['error', 'require', 'SharedArrayBuffer', 'Atomics'],
      'no-restricted-syntax': [
        'error',
        {
          selector:
            'AssignmentExpression[left.object.name=/^l(api|debug|do|func|lex|object|state|table|tm|vm)$/]',
          message: 'Changes to fengari belong in src/lua/fengari.',
        },
      ],
    },
  },
);
