// npm runs this in a checkout, which needs no build yet, and also in the clone that it installs from a git URL.
import { execSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';

const NO_TOOLS = `Talus must be built, and npm has not installed its build tools, as it does not with --global.
Run "npm pack <the same URL>", and install the file that it makes. For a folder, run "npm ci" in it first.`;

if (!realpathSync(process.env.INIT_CWD ?? '.').startsWith(realpathSync('.'))) {
  if (existsSync('node_modules/electron-vite')) execSync('npm run -s build', { stdio: ['ignore', 2, 2] });
  else {
    console.error(NO_TOOLS);
    process.exitCode = 1;
  }
}
