import { existsSync } from "node:fs";
import { dirname, join, sep } from "node:path";

/** A folder and all that hold it, from the inside out. */
export function ancestorsOf(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...ancestorsOf(dirname(folder))];
}

export const isWithin = (folder: string, path: string): boolean =>
  path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);

/** The nearest folder, from this one up, that holds a file of this name. */
export const folderWith = (name: string, from: string): string | undefined =>
  ancestorsOf(from).find((folder) => existsSync(join(folder, name)));

export const isInstalled = (path: string): boolean => /[\\/]node_modules[\\/]/.test(path);

export const isSource = (path: string): boolean => /\.([cm]?[jt]s|[jt]sx|vue|svelte|astro)$/.test(path);

/** Whether a file is of a kind that cannot ask for a cohort: prose, styles, media and records. Markdown may be compiled. */
export const isInert = (path: string): boolean =>
  /\.(txt|rst|adoc|css|scss|sass|less|svg|map|log|csv|tsv|snap|lock|patch|diff|png|jpe?g|gif|webp|avif|ico|woff2?|[ot]tf|eot|mp[34]|webm|pdf|zip|t?gz|wasm)$|-lock\.\w+$|[\\/](LICENSE|CHANGELOG|\.\w*ignore)$/i.test(
    path,
  );

export const isDeclaration = (path: string): boolean => /\.d\.[cm]?ts$/.test(path);

export const isTypeScript = (path: string): boolean => /\.([cm]?ts|tsx)$/.test(path);
