#!/usr/bin/env node
await import(new URL('../dist/cli.cjs', import.meta.url).href);
