import type { View, ViewContext } from './widget-api';

export * from './drawing';

type ViewFactory = (context: ViewContext) => View;

// Views are gathered here and not in the registry, which the server loads too.
const factories = import.meta.glob<ViewFactory>(['./*/view.ts', '!./widget-api/*'], {
  eager: true,
  import: 'createView',
});

export function createView(type: string, context: ViewContext): View {
  const factory = factories[`./${type}/view.ts`];
  if (!factory) throw new Error(`"${type}" has no view`);
  return factory(context);
}
