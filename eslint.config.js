import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import vue from 'eslint-plugin-vue';
import typescript from 'typescript-eslint';

// The rules for imports between folders are in .dependency-cruiser.js.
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
);
