import {
  autoDetectRenderer,
  CanvasRenderer,
  DOMAdapter,
  getMaxFragmentPrecision,
  Matrix,
  type Renderer,
  Ticker,
  type WebGLRenderer,
} from 'pixi.js';
// Lets pixi work under a content security policy that forbids eval.
import 'pixi.js/unsafe-eval';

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

/** The Canvas renderer rounds toward zero, which would shift by a pixel whatever begins left of or above a screen's part of a wall. */
function roundDown({ canvasContext, globalUniforms }: CanvasRenderer): void {
  const [set, shifted] = [canvasContext.setContextTransform.bind(canvasContext), new Matrix()];
  canvasContext.setContextTransform = (transform, round, ...rest) => {
    const { a = 1, tx = 0, ty = 0 } = globalUniforms.globalUniformData?.worldTransformMatrix ?? {};
    const [left, above] = [transform.tx * a + tx < 0, transform.ty * a + ty < 0];
    set(
      round && (left || above) ? shifted.copyFrom(transform).translate(-left / a, -above / a) : transform,
      round,
      ...rest,
    );
  };
}

/** Even the Canvas renderer opens a WebGL context for good, to ask once about shaders. It is given a canvas that has none. */
function forgoWebGl(): void {
  const [adapter, flat] = [DOMAdapter.get(), document.createElement('canvas')];
  flat.getContext('2d');
  DOMAdapter.set({ ...adapter, createCanvas: () => flat });
  getMaxFragmentPrecision();
  DOMAdapter.set(adapter);
}

export async function createRenderer(name: RendererName = usualRenderer()): Promise<Renderer> {
  // Left alone, this ticker asks for sixty frames a second for ever. The stage ticks it when it draws.
  Ticker.system.autoStart = false;
  Ticker.system.stop();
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
