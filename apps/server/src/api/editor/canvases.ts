import { pipeline } from 'node:stream/promises';
import { z } from 'zod';
import { FORMAT } from '#canvas';
import { type CanvasContent, can, type Draft, type RouteOutput } from '#protocol';
import { requirePermission } from '../../auth/permissions';
import type { CanvasStore } from '../../canvases/canvas-store';
import { contentOf } from '../../canvases/content';
import { contentForViewer } from '../../canvases/viewer-content';
import type { DonorWorkerClient } from '../../donors/donor-worker-client';
import type { StoredLists } from '../../donors/stored-lists';
import type { MediaStore } from '../../media/media-store';
import type { Database } from '../../platform/database/database';
import { HttpError, parseRequest } from '../../platform/http-error';
import { agreementGuard } from '../../playback/agreement-guard';
import type { CanvasResourceFactory } from '../../playback/canvas-resources';
import type { DraftPreviews } from '../../playback/draft-previews';
import type { PlaybackManager } from '../../playback/playback-manager';
import type { PreviewLinks } from '../../playback/preview-links';
import type { Thumbnails } from '../../playback/thumbnails';
import type { WebConfig } from '../../playback/web/web-config';
import type { ScreenRegistry } from '../../screens/screen-registry';
import { exportBundle } from '../../setup/bundles/export';
import { bundleLimit, importBundle } from '../../setup/bundles/import';
import { campaignWall } from '../../setup/samples/campaign-wall';
import { designPicture, sampleOfDesign } from '../../setup/samples/designs';
import { linkToSampleLists } from '../../setup/samples/donors';
import { storeTemplate, templatePicture, templates } from '../../setup/samples/templates';
import { storeStarter } from '../../setup/starter/stored-starter';
import { sendCanvasMedia, sendWidgetData } from '../screen-resources';
import type { Handlers, RouteContext } from './handler';
import { uploadOf } from './upload';

interface CanvasHandlersOptions {
  database: Database;
  canvases: CanvasStore;
  playback: PlaybackManager;
  previews: DraftPreviews;
  previewLinks: PreviewLinks;
  thumbnails: Thumbnails;
  media: MediaStore;
  lists: StoredLists;
  donorService: DonorWorkerClient;
  resourceFactory: CanvasResourceFactory;
  installation: string;
  registry: ScreenRegistry;
  webConfig: WebConfig;
  file: string | null;
}

export function canvasHandlers({
  database,
  canvases,
  playback,
  previews,
  previewLinks,
  thumbnails,
  media,
  lists,
  donorService,
  resourceFactory,
  installation,
  registry,
  webConfig,
  file,
}: CanvasHandlersOptions): Omit<Handlers<'/canvases'>, keyof Handlers<'/canvases/:id/web'>> {
  const checkAgreements = agreementGuard(database, donorService, playback);

  async function startingPoint({
    template,
    design,
    copyOf,
    campaign,
    width,
    height,
  }: RouteOutput<'POST /canvases', 'body'>): Promise<CanvasContent> {
    if (template) return linkToSampleLists(template, await storeTemplate(template, media), lists.ids);
    if (design) return sampleOfDesign(design, (height ?? 0) > (width ?? 0), media, lists.ids);
    if (campaign) return campaignWall(campaign, lists.campaigns, media);
    if (copyOf) return (await canvases.draft(copyOf)).content;
    return contentOf({ format: FORMAT, width, height, pages: [{ id: 'main', name: 'Main' }] }, {});
  }

  /** Throws a 404, or names the canvas in the audit log. */
  async function findDraft({
    params,
    setAuditSubject,
  }: Pick<RouteContext<'GET /canvases/:id'>, 'params' | 'setAuditSubject'>): Promise<Draft> {
    const draft = await canvases.draft(params.id);
    setAuditSubject(draft.content.canvas.name);
    return draft;
  }

  return {
    'GET /canvases': async () => ({
      canvases: await thumbnails.summaries(),
      templates: templates(),
      playing: playback.storedDefaultId,
      assigned: [...registry.canvases],
      file,
    }),
    async 'POST /canvases'({ body }) {
      const input = body();
      const { canvas, files } = await startingPoint(input);
      return { id: await canvases.create({ canvas: { ...canvas, name: input.name }, files }) };
    },
    async 'POST /canvases/import'({ query, request }) {
      const name = query().name || 'The file';
      const content = await importBundle(name, uploadOf(request, name, bundleLimit), { media, lists, installation });
      return { id: await canvases.create(content) };
    },
    async 'POST /canvases/starter'({ body, access }) {
      const input = body();
      const content = await storeStarter(input, media, donorService);
      const id = input.draft?.id ?? (await canvases.create(content));
      // Always the same writer, so that a try whose answer was lost stands in nobody's way.
      const save = { content, base: input.draft?.revision ?? 1, writer: 'guided start', overwrite: false };
      return { id, revision: await canvases.save(id, save, access.account) };
    },
    'GET /canvases/templates/:id': ({ params, response }) =>
      response.sendFile(templatePicture(params.id), { dotfiles: 'allow' }),
    'GET /canvases/designs/:name/picture': ({ params, response }) =>
      response.sendFile(designPicture(params.name), { dotfiles: 'allow' }),
    async 'GET /canvases/:id'(context) {
      const draft = await findDraft(context);
      const { role } = context.access;
      return can(role, 'design') || can(role, 'donors')
        ? draft
        : { ...draft, content: contentForViewer(draft.content) };
    },
    async 'PUT /canvases/:id'(context) {
      await findDraft(context);
      const { content: sent, ...save } = context.body();
      const content = contentOf(sent.canvas, sent.files);
      return { revision: await canvases.save(context.params.id, { ...save, content }, context.access.account) };
    },
    async 'DELETE /canvases/:id'(context) {
      await findDraft(context);
      await playback.delete(context.params.id);
      await previewLinks.revokeAll(context.params.id);
      await webConfig.delete(context.params.id);
    },
    async 'POST /canvases/:id/publish'(context) {
      const { canvas } = (await findDraft(context)).content;
      const { params, access } = context;
      const { revision, breakPromises, show } = context.body();
      await checkAgreements({ id: params.id, canvas, show, breakPromises, maySeeDonors: can(access.role, 'donors') });
      if (breakPromises) context.setAuditSubject(`${canvas.name}, whatever was promised`);
      await playback.publish(params.id, revision, access.account, show);
    },
    async 'POST /canvases/:id/show'(context) {
      await findDraft(context);
      const { params, access } = context;
      await checkAgreements({ id: params.id, ...context.body(), maySeeDonors: can(access.role, 'donors') });
      await playback.setDefault(params.id);
    },
    'GET /canvases/:id/history': ({ params }) => canvases.history(params.id),
    async 'POST /canvases/:id/restore'(context) {
      await findDraft(context);
      await canvases.restore(context.params.id, context.body().number, context.access.account);
      return canvases.draft(context.params.id);
    },
    async 'GET /canvases/:id/thumbnail'({ params, response }) {
      const jpeg = await thumbnails.get(params.id);
      if (!jpeg) throw new HttpError(404, 'the canvas has no thumbnail yet');
      response.type('jpeg').send(jpeg);
    },
    async 'PUT /canvases/:id/thumbnail/:revision'({ params, query, request }) {
      if (!Buffer.isBuffer(request.body)) throw new HttpError(415, 'a thumbnail is a JPEG');
      const revision = parseRequest(z.coerce.number().int(), params.revision);
      await thumbnails.set(params.id, revision, request.body, query().privacyVersion);
    },
    async 'GET /canvases/:id/export'(context) {
      const { content } = await findDraft(context);
      const { name } = content.canvas;
      const withPrivateData = context.query().private === '1';
      if (withPrivateData) {
        requirePermission(context.access, 'donors');
        context.setAuditSubject(`${name} with private data`);
      }
      const zip = await exportBundle(content, { media, lists, resourceFactory, installation }, withPrivateData);
      await pipeline(zip, context.response.attachment(`${name.replace(/[\\/\p{Cc}]/gu, ' ').trim() || 'Canvas'}.zip`));
    },
    async 'GET /canvases/:id/links'(context) {
      await findDraft(context);
      return previewLinks.of(context.params.id);
    },
    async 'POST /canvases/:id/links'(context) {
      await findDraft(context);
      return previewLinks.create(context.params.id, context.body(), context.access.account);
    },
    async 'DELETE /canvases/:id/links/:link'(context) {
      await findDraft(context);
      await previewLinks.revoke(context.params.id, context.params.link);
    },
    async 'GET /canvases/:id/preview/data'({ params, query, response }) {
      const { widget, question } = query();
      await sendWidgetData(await previews.sessionOf(params.id), widget, question, response);
    },
    async 'GET /canvases/:id/preview/media'({ params, query, request, response }) {
      await sendCanvasMedia(await previews.sessionOf(params.id), query().src, request, response);
    },
  };
}
