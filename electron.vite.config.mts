import { resolve } from 'node:path';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'electron-vite';

const output = (part: string) => resolve(process.env.TELETEX_BUILD_DIR || 'out', part);

// The targets are those of Electron 25, which scripts/support/electron.mjs falls back on.
export default defineConfig({
  main: {
    build: {
      target: 'node18',
      outDir: output('main'),
      rolldownOptions: {
        input: { index: 'src/main/desktop/main.ts' },
        output: { format: 'cjs', dynamicImportInCjs: false },
      },
    },
  },
  preload: {
    build: {
      target: 'node18',
      outDir: output('preload'),
      rolldownOptions: { input: { index: 'src/main/desktop/preload.ts' } },
    },
  },
  renderer: {
    plugins: [react()],
    build: {
      target: 'chrome114',
      outDir: output('renderer'),
      minify: true,
      // The content security policy allows no data: fonts, and nothing here crosses a network.
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 4096,
    },
  },
});
