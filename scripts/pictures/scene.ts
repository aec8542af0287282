import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Browser, expect, type Page } from '@playwright/test';
import sharp from 'sharp';

const STEP_TIMEOUT_MS = 30_000;
/** Long enough for a wall's entrance. */
const WALL_SETTLE_MS = 2_500;
const EDITOR_SETTLE_MS = 700;
const JPEG = { quality: 78, mozjpeg: true, chromaSubsampling: '4:4:4' };

/** One sitting at a server, which gives one picture or several. */
export interface Scene {
  pictures: string[];
  play(context: SceneContext): Promise<void>;
}

export const picturePath = (name: string): string => `docs/pictures/${name}.jpg`;

/** A scene's page, server and scratch folder. */
export class SceneContext {
  readonly folder = mkdtempSync(join(tmpdir(), 'laurel-'));
  url = '';
  private server: ChildProcess | undefined;

  private constructor(
    readonly page: Page,
    private readonly wanted: string[],
  ) {}

  static async open(browser: Browser, wanted: string[]): Promise<SceneContext> {
    const context = await browser.newContext({ viewport: { width: 1440, height: 810 }, locale: 'en-US' });
    context.setDefaultTimeout(STEP_TIMEOUT_MS);
    return new SceneContext(await context.newPage(), wanted);
  }

  /** Without a canvas, the server has the samples, as on a first start. */
  async serve(...canvas: string[]): Promise<void> {
    const flags = ['--port', '0', '--data', join(this.folder, 'data'), '--public-url', 'https://give.example.org'];
    const server = spawn(process.execPath, ['dist/server/laurel.js', 'serve', ...canvas, ...flags], {
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    this.server = server;
    this.url = await new Promise((resolve, reject) => {
      server.on('exit', () => reject(new Error('The server did not start.')));
      server.stdout.on('data', (text) => {
        const url = /http:\S+(?=\/player)/.exec(text)?.[0];
        if (url) resolve(url);
      });
    });
  }

  /** Calls one of the server's routes under /api. */
  async call<Answer>(method: string, path: string, body?: object): Promise<Answer> {
    const sent = { method, body: JSON.stringify(body), headers: { 'content-type': 'application/json' } };
    const response = await fetch(`${this.url}/api${path}`, sent);
    if (!response.ok) throw new Error(`${method} ${path} answered ${await response.text()}`);
    return response.json();
  }

  /** Returns once the wall has been drawn. */
  async openPlayer(): Promise<void> {
    await this.page.goto(`${this.url}/player`);
    const screens = async () => (await this.call<{ screens: object[] }>('GET', '/device/state')).screens;
    await expect.poll(screens, { timeout: STEP_TIMEOUT_MS }).not.toEqual([]);
  }

  async save(name: string, picture: Buffer): Promise<void> {
    if (!this.wanted.includes(name)) return;
    const { size } = await sharp(picture).jpeg(JPEG).toFile(picturePath(name));
    console.log(`${picturePath(name)}, ${Math.round(size / 1_024)} KB`);
  }

  async captureWall(name: string): Promise<void> {
    await this.page.waitForTimeout(WALL_SETTLE_MS);
    await this.save(name, await this.page.screenshot());
  }

  /** Leaves out passing notices, and what lies below `height`. */
  async captureEditor(name: string, height?: number): Promise<void> {
    await this.page.mouse.move(0, 0);
    await this.page.waitForTimeout(EDITOR_SETTLE_MS);
    const clip = { x: 0, y: 0, width: 10_000, height: height ?? 10_000 };
    await this.save(name, await this.page.screenshot({ clip, style: '.mantine-Notification-root { display: none }' }));
  }

  async close(): Promise<void> {
    await this.page.context().close();
    if (this.server?.kill()) await once(this.server, 'exit');
    rmSync(this.folder, { recursive: true, force: true });
  }
}
