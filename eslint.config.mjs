import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default defineConfig(
  // Tiled's tilesets end in .tsx.
  { ignores: ['dist', 'data/**/*.tsx'] },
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
    ignores: ['src/lua/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        { selector: 'Literal[value=/^fengari/]', message: 'Only src/lua imports fengari.' },
      ],
    },
  },
);
