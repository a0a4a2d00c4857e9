import { defineConfig } from 'vite';

// Each command is a chunk of its own, so that `teletex list` loads nothing of the stack.
export default defineConfig({
  logLevel: 'warn',
  build: {
    ssr: true,
    outDir: 'out/cli',
    target: 'node20',
    rollupOptions: {
      input: { teletex: 'src/main/cli/main.ts', 'sound-worker': 'src/main/lines/sound/worker.ts' },
      output: {
        format: 'cjs',
        // V8 folds a module's `const` into hot loops, but not the `var` that Vite would make of it.
        topLevelVar: false,
        entryFileNames: '[name].js',
        chunkFileNames: '[name]-[hash].js',
        dynamicImportInCjs: false,
      },
    },
  },
});
