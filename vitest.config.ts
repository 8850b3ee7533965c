import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    testTimeout: 60_000,
    hookTimeout: 60_000,
    maxWorkers: 2,
    projects: [
      {
        extends: true,
        test: { name: 'unit', include: ['test/**/*.test.ts'], exclude: ['test/e2e/**'], isolate: false },
      },
      {
        // These drive the built program in dist/.
        extends: true,
        test: {
          name: 'e2e',
          include: ['test/e2e/**/*.test.ts'],
          globalSetup: 'test/support/chromium.ts',
          testTimeout: 180_000,
          // A browser on a busy build machine can miss a beat. A test that needed its second try is marked in the report.
          retry: process.env.CI ? 1 : 0,
          expect: { poll: { timeout: 20_000 } },
        },
      },
    ],
  },
});
