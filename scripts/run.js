// Every npm script starts here, so each installs what it lacks: node scripts/run.js COMMAND [ARGUMENTS]
// An old Node must get as far as being told so. This file therefore has no top-level await, and loads the rest late.
import { assertNodeVersion } from './node-version.js';

async function run([name, ...args]) {
  assertNodeVersion(process.versions.node);
  const { COMMANDS } = await import('./commands.js');
  await COMMANDS[name](args);
}

run(process.argv.slice(2)).catch((error) => {
  console.error(error.message);
  process.exit(1);
});
