/** An address may hold a password or a key. */
export const withoutSecrets = (address: string): string =>
  address.replace(/(?<=\/d\/(e\/)?[\w-]{6})[\w-]+/, '…').replace(/(?<=\/\/)[^/]*@|\?.*/g, '');

/** Cuts each web address in a text down to its host. Whoever has a sheet's address can read every column of it. */
export const withHostsOnly = (text: string): string =>
  text.replace(/(https?:\/\/[^/\s]+)\/\S*?(?=[:.,]?(\s|$))/gi, '$1/…');
