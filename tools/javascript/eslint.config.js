// Paths are relative to the root of the repository, where `lint` runs ESLint.
import js from '@eslint/js';
import globals from 'globals';

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      'max-lines-per-function': ['error', 80],
      'no-shadow': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
    },
  },
  { files: ['tools/adapters/svgedit/**'], languageOptions: { globals: globals.browser } },
  {
    files: ['harness/report/page/*.js'],
    languageOptions: {
      sourceType: 'script',
      globals: { document: 'readonly', location: 'readonly', HTMLElement: 'readonly' },
    },
  },
];
