import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** Every browser that runs the player reads WOFF2, so the fonts' older copies are left out of the build. */
const woff2Only: Plugin = {
  name: 'woff2-only',
  enforce: 'pre',
  transform: (code, id) =>
    id.includes('@fontsource') ? code.replace(/, url\([^)]+\.woff\) format\('woff'\)/g, '') : null,
};

export default defineConfig({
  root: here('apps'),
  cacheDir: here('node_modules/.vite'),
  plugins: [woff2Only, react()],
  define: { LAUREL_VERSION: JSON.stringify(JSON.parse(readFileSync(here('package.json'), 'utf8')).version) },
  build: { license: { fileName: 'licences.md' } },
  environments: {
    client: {
      build: {
        outDir: here('dist/web'),
        emptyOutDir: true,
        assetsInlineLimit: 0,
        chunkSizeWarningLimit: 1_000,
        manifest: 'manifest.json',
        rolldownOptions: {
          input: {
            player: here('apps/player/index.html'),
            editor: here('apps/editor/index.html'),
            worker: here('apps/player/src/offline/worker.ts'),
          },
          output: {
            // Otherwise zod tries `eval` as it loads. The page forbids that, and the refusal has the script parsed again.
            intro: 'globalThis.__zod_globalConfig ??= { jitless: true };',
            // A service worker is known by its address.
            entryFileNames: ({ name }) => (name === 'worker' ? 'player-worker.js' : 'assets/[name]-[hash].js'),
          },
        },
      },
    },
    ssr: {
      // These are hundreds of small files, which Node is slow to load one by one.
      resolve: { noExternal: ['kysely', 'zod'] },
      build: {
        outDir: here('dist/server'),
        emptyOutDir: true,
        target: 'node20',
        rolldownOptions: {
          input: {
            laurel: here('apps/server/src/cli/laurel.ts'),
            'donor-worker': here('apps/server/src/donors/donor-worker.ts'),
            'donor-file-worker': here('apps/server/src/donors/donor-file-worker.ts'),
            'impression-worker': here('apps/server/src/screens/impression-worker.ts'),
            'media-worker': here('apps/server/src/media/media-worker.ts'),
          },
        },
      },
    },
  },
});
