import type { ApiKeyAuth } from '../auth/api-key-auth';
import type { Log } from '../platform/log';
import type { DeviceService } from './device-service';

export interface TransportOptions {
  device: DeviceService;
  keyAuth: ApiKeyAuth;
  host: string;
  log: Log;
}

export interface Transport {
  name: string;
  /** Where a controller finds it. */
  location: string;
  close(): void;
}
