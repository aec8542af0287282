import { autoDetectRenderer, type Renderer, Ticker, type WebGLRenderer } from 'pixi.js';
// Lets pixi work under a content security policy that forbids eval.
import 'pixi.js/unsafe-eval';

export type RendererName = 'canvas' | 'webgl';

/** WebGL without a GPU is several times slower than a 2D canvas, and only its name gives it away. */
export function isSoftware(glName: string): boolean {
  return /swiftshader|llvmpipe|softpipe|software|basic render/i.test(glName);
}

function bestRenderer(): RendererName {
  const gl = document.createElement('canvas').getContext('webgl2', { failIfMajorPerformanceCaveat: true });
  if (!gl) return 'canvas';
  const name = gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER);
  gl.getExtension('WEBGL_lose_context')?.loseContext();
  return isSoftware(String(name)) ? 'canvas' : 'webgl';
}

export async function createRenderer(name: RendererName = bestRenderer()): Promise<Renderer> {
  // Left alone, this ticker asks for sixty frames a second for ever. The stage ticks it when it draws.
  Ticker.system.autoStart = false;
  Ticker.system.stop();
  return autoDetectRenderer({
    preference: [name, 'canvas'],
    width: 1,
    height: 1,
    backgroundAlpha: 0,
    antialias: true,
    skipExtensionImports: true,
  });
}

export function maxTextureSizeOf(renderer: Renderer): number {
  const { gl } = renderer as Partial<WebGLRenderer>;
  return Math.min(8_192, gl?.getParameter(gl.MAX_TEXTURE_SIZE) ?? Infinity);
}
