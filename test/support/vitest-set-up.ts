import { afterAll } from 'vitest';
import { removeScratchFolders } from './folders';

afterAll(removeScratchFolders);
