import js from '@eslint/js'
import reactHooks from 'eslint-plugin-react-hooks'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'
import textInOwnElement from './scripts/text-in-own-element.js'

const TESTS = ['**/*.test.{ts,tsx}', '**/testing/**', 'e2e/**']
const INEXACT_MATH = ['random', 'log', 'log2', 'log10', 'log1p', 'exp', 'expm1', 'pow']

export default defineConfig(
  { ignores: ['dist', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: TESTS,
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
      // Otherwise an import of types alone still brings its module into the bundle.
      '@typescript-eslint/no-import-type-side-effects': 'error',
    },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: [...TESTS, 'src/text/numbers.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'MemberExpression[property.name=/^(toFixed|toPrecision|toLocaleString)$/]',
          message: 'Round and write numbers with src/text/numbers.ts.',
        },
      ],
    },
  },
  {
    files: ['src/ui/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  {
    files: ['src/ui/**/*.tsx'],
    ignores: TESTS,
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { translation: { rules: { 'text-in-own-element': textInOwnElement } } },
    rules: { 'translation/text-in-own-element': 'error' },
  },
  {
    // A run must be the same in every JavaScript engine, and these may differ in their last bit.
    files: ['src/engine/**/*.ts', 'src/models/**/*.ts'],
    ignores: TESTS,
    rules: {
      'no-restricted-properties': [
        'error',
        ...INEXACT_MATH.map((property) => ({ object: 'Math', property })),
      ],
      'no-restricted-globals': [
        'error',
        'Date',
        'performance',
        'window',
        'document',
        'process',
        'setTimeout',
      ],
    },
  },
)
