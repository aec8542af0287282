import { type ConnectorContext, type DonorDetails, RECOGNITION } from '../connector';
import { getJson } from './api';

const MAX_PHOTOS = 4;

export async function detailsOf(context: ConnectorContext, id: string, isNameOnly: boolean): Promise<DonorDetails> {
  const { nameFormat, photos, photoTag } = context.settings;
  const path = `/constituent/v1/constituents/${encodeURIComponent(id)}`;
  const equalsIgnoringCase = (a: string | undefined, b: string | undefined): boolean =>
    a?.toLowerCase() === b?.toLowerCase();
  const formats = nameFormat
    ? await getJson<{ additional_name_formats?: { type?: string; formatted_name?: string }[] }>(
        context,
        `${path}/nameformats/summary`,
      )
    : undefined;
  const recognition = formats?.additional_name_formats?.find(({ type }) =>
    equalsIgnoringCase(type, nameFormat),
  )?.formatted_name;
  const details: DonorDetails = { fields: recognition ? { [RECOGNITION]: recognition } : {}, photos: [] };
  if (isNameOnly) return details;

  const portrait = photos ? await getJson<{ url?: string }>(context, `${path}/profilepicture`) : undefined;
  const attached = photoTag
    ? await getJson<{ value?: { url?: string; content_type?: string; tags?: string[] }[] }>(
        context,
        `${path}/attachments`,
      )
    : undefined;
  const tagged =
    attached?.value?.filter(
      ({ tags = [], content_type: type = 'image/' }) =>
        type.startsWith('image/') && tags.some((tag) => equalsIgnoringCase(tag, photoTag)),
    ) ?? [];

  // These links are signed and expire within the hour. They get none of the API's headers.
  for (const url of [portrait, ...tagged].flatMap((item) => item?.url ?? []).slice(0, MAX_PHOTOS)) {
    const response = await context.fetch(url).catch(() => undefined);
    if (response?.status === 200) details.photos.push(response.body);
  }
  return details;
}
