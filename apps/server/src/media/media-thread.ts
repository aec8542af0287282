import { WorkerThread } from '../platform/worker-thread';
import type { MediaJobs } from './media-worker';

const IDLE_MS = 5_000;

export const mediaThread = new WorkerThread<MediaJobs>('media/media-worker.ts', IDLE_MS);
