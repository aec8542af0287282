import { createHmac } from 'node:crypto';
import { extname } from 'node:path';
import { Router } from 'express';
import { isWebAddress } from '#dfi';
import { signatureOf } from '../../platform/folder';
import { Refusal } from '../../platform/http-error';
import { putLast } from '../../platform/lru';
import { fetchOutside } from '../../platform/outbound/guarded-fetch';
import { type AppFiles, type AppHome, appFilesOf } from './app-files';
import { bridgeScript, withBridge } from './bridge';

const PATIENCE = 15_000;
const KEPT = 200;

/** A frame cannot tell that its page has failed, and would show the browser's error to the public. So the server looks first. */
async function probe(address: string): Promise<void> {
  const response = await fetchOutside(address, { signal: AbortSignal.timeout(PATIENCE) });
  await response.body?.cancel();
  if (!response.ok) throw new Error(`it answered with status ${response.status}`);
  const policy = response.headers.get('content-security-policy') ?? '';
  const forbidden = /frame-ancestors/i.test(policy)
    ? /frame-ancestors\s+'(none|self)'\s*(;|$)/i.test(policy)
    : /deny|sameorigin/i.test(response.headers.get('x-frame-options') ?? '');
  if (forbidden) throw new Error('the site forbids being shown in a frame');
}

/** Serves the App widget's pages. A sandboxed page sends no cookie, so each app has an address that cannot be guessed. */
export class WebApps {
  readonly #secret: string;
  readonly #apps = new Map<string, AppFiles>();

  constructor(secret: string) {
    this.#secret = secret;
  }

  async addressOf(src: string, home: AppHome): Promise<string> {
    try {
      if (isWebAddress(src)) return await probe(src).then(() => src);
      const [, path = '', query = ''] = /^([^?#]*)(.*)$/s.exec(src) ?? [];
      const version = `${path} ${signatureOf(home.folder.locate(path))}`;
      const token = createHmac('sha256', this.#secret).update(version).digest('base64url').slice(0, 22);
      const files = this.#apps.get(token) ?? appFilesOf(path, home);
      putLast(this.#apps, token, files, KEPT);
      return `/apps/${token}/${encodeURIComponent(files.entry)}${query}`;
    } catch (error) {
      throw new Error(`the app "${src}" cannot be shown: ${(error as Error).message}`);
    }
  }

  routes(): Router {
    return Router()
      .use((_request, response, next) => {
        // The page has no origin, even if it is opened by itself, so its own files are foreign to it.
        response.set({
          'content-security-policy': 'sandbox allow-scripts allow-forms',
          'cross-origin-resource-policy': 'cross-origin',
          'access-control-allow-origin': '*',
          'cache-control': 'private, no-cache',
        });
        next();
      })
      .get('/bridge.js', (_request, response) => response.type('js').send(bridgeScript))
      .get('/:token/*path', ({ params }, response) => {
        const path = params.path.join('/');
        const content = this.#apps.get(params.token)?.read(path);
        if (!content) throw new Refusal(404, 'the app has no such file');
        response.type(extname(path) || 'bin').send(/\.html?$/i.test(path) ? withBridge(content) : content);
      });
  }
}
