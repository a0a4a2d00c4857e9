import { resolve } from 'node:path';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'electron-vite';

const output = (part: string) => resolve(process.env.TELETEX_BUILD_DIR || 'out', part);

// The targets are those of Electron 33, which scripts/support/electron.mjs falls back on.
export default defineConfig({
  main: {
    // fontkit is an ES module, which its Node 20.18 cannot require, so it is bundled with pdfkit.
    // The builds for browsers are the ones that have their Unicode tables inside.
    resolve: { alias: { fontkit: resolve('node_modules/fontkit/dist/browser/index.js') } },
    ssr: { resolve: { conditions: ['module', 'node', 'browser', 'production'] } },
    build: {
      target: 'node20',
      outDir: output('main'),
      externalizeDeps: { exclude: ['pdfkit', 'fontkit'] },
      rolldownOptions: {
        input: {
          index: 'src/main/desktop/main.ts',
          'sound-worker': 'src/main/lines/sound/worker.ts',
          'import-worker': 'src/main/files/import/worker.ts',
        },
        // Every chunk finds the worker, and the preload script, by its own folder.
        output: {
          chunkFileNames: '[name]-[hash].js',
          format: 'cjs',
          dynamicImportInCjs: false,
          topLevelVar: false,
        },
      },
    },
  },
  preload: {
    build: {
      target: 'node20',
      outDir: output('preload'),
      rolldownOptions: { input: { index: 'src/main/desktop/preload.ts' } },
    },
  },
  renderer: {
    plugins: [react()],
    build: {
      target: 'chrome130',
      outDir: output('renderer'),
      rolldownOptions: {
        input: ['index', 'sound', 'loudspeaker'].map((page) => `src/renderer/${page}.html`),
      },
      minify: true,
      // The content security policy allows no data: fonts, and nothing here crosses a network.
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 4096,
    },
  },
});
