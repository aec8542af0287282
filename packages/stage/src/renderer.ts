import { autoDetectRenderer, CanvasRenderer, type Renderer, Ticker, type WebGLRenderer } from 'pixi.js';
// Lets pixi work under a content security policy that forbids eval.
import 'pixi.js/unsafe-eval';
import { forgetOldTextures, forgoWebGl, roundDown } from './pixi-mends';

export type RendererName = 'canvas' | 'webgl';

const KEPT = 'laurel renderer';
const ASK_AGAIN = 60_000;

/** WebGL without a GPU is several times slower than a 2D canvas, and only its name gives it away. */
function isSoftware(glName: string): boolean {
  return /swiftshader|llvmpipe|softpipe|software|basic render/i.test(glName);
}

function bestRenderer(): RendererName {
  const gl = document.createElement('canvas').getContext('webgl2', { failIfMajorPerformanceCaveat: true });
  if (!gl) return 'canvas';
  const name = gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER);
  gl.getExtension('WEBGL_lose_context')?.loseContext();
  return isSoftware(String(name)) ? 'canvas' : 'webgl';
}

/** Asking takes a context, which is slow, so a screen asks after its first frames and goes by that the next time. */
function usualRenderer(): RendererName {
  const ask = (): RendererName => {
    const name = bestRenderer();
    localStorage.setItem(KEPT, name);
    return name;
  };
  const known = (['canvas', 'webgl'] as const).find((name) => name === localStorage.getItem(KEPT));
  if (known) setTimeout(ask, ASK_AGAIN);
  return known ?? ask();
}

export async function createRenderer(name: RendererName = usualRenderer()): Promise<Renderer> {
  // Left alone, this ticker asks for sixty frames a second for ever. The stage ticks it when it draws.
  Ticker.system.autoStart = false;
  Ticker.system.stop();
  forgetOldTextures();
  const options = { width: 1, height: 1, backgroundAlpha: 0, antialias: true, skipExtensionImports: true };
  const renderer =
    name === 'canvas' ? new CanvasRenderer() : await autoDetectRenderer({ ...options, preference: [name, 'canvas'] });
  if (name === 'canvas') {
    forgoWebGl();
    await renderer.init(options);
  }
  if (renderer instanceof CanvasRenderer) roundDown(renderer);
  return renderer;
}

export function maxTextureSizeOf(renderer: Renderer): number {
  const { gl } = renderer as Partial<WebGLRenderer>;
  return Math.min(8_192, gl?.getParameter(gl.MAX_TEXTURE_SIZE) ?? Infinity);
}
