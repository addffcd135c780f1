import { readFileSync } from 'node:fs';
import { join } from 'node:path';

test('the lock file names no registry, so that it installs from any', () => {
  expect(readFileSync(join(__dirname, '../../package-lock.json'), 'utf8')).not.toContain(
    '"resolved"',
  );
});
