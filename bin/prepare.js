// npm runs this in a checkout, which needs no build yet, and also in the clone that it installs from a git URL.
import { execSync } from 'node:child_process';
import { realpathSync } from 'node:fs';

const startedHere = realpathSync(process.env.INIT_CWD ?? '.').startsWith(realpathSync('.'));
if (!startedHere) execSync('npm run -s build', { stdio: ['ignore', 2, 2] });
