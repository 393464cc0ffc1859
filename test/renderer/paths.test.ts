import { expect, it, vi } from 'vitest';
import { folderOf } from '../../renderer/host/files.ts';

// The real one connects to the host as it loads.
vi.mock('../../renderer/host/client.ts', () => ({ bridge: undefined }));

it.for([
  ['C:\\a.talus', 'C:\\'],
  ['d:/a.talus', 'd:/'],
  ['C:\\work\\a.talus', 'C:\\work'],
  ['\\\\server\\share\\a.talus', '\\\\server\\share'],
  ['/a.talus', '/'],
  ['/home/a.talus', '/home'],
])('finds the folder of %s', ([path, folder]) => {
  expect(folderOf(path)).toBe(folder);
});
