import { writeFileSync } from 'node:fs';
import { referenceFiles } from './reference';

for (const [path, content] of Object.entries(referenceFiles())) writeFileSync(path, content);
