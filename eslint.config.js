import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import vue from 'eslint-plugin-vue';
import typescript from 'typescript-eslint';

const layer = (name) => ({ regex: `^(\\.\\./)+${name}/`, message: `Imports point one way; ${name}/ is out of reach.` });
const node = { regex: '^node:', message: 'This code also runs in a page, so it cannot use Node modules.' };
const forbid = (files, patterns, ignores = []) => ({
  files,
  ignores,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});

export default defineConfig(
  { ignores: ['out/', 'dist/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  vue.configs['flat/recommended-error'],
  { rules: vue.configs['no-layout-rules'].rules },
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: typescript.parser } },
    // The type checker knows the globals, and which props may be absent.
    rules: { 'no-undef': 'off', 'vue/require-default-prop': 'off' },
  },
  { files: ['**/*.js'], languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } } },
  {
    files: ['{model,analysis,gpu,main,renderer}/**/*.{ts,vue}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  forbid(['model/**'], [layer('gpu'), layer('main'), layer('renderer'), node]),
  forbid(['gpu/**'], [layer('main'), layer('renderer')]),
  forbid(['gpu/**'], [layer('main'), layer('renderer'), node], ['gpu/node/**', 'gpu/engines/cpu/**']),
  forbid(['main/**'], [layer('renderer')]),
  forbid(
    ['renderer/**'],
    [layer('gpu'), node, { ...layer('main'), allowTypeImports: true, message: 'Only the types of the API.' }],
  ),
);
