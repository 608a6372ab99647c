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

export const isDeclaration = (path: string): boolean => /\.d\.[cm]?ts$/.test(path);

export const isTypeScript = (path: string): boolean => /\.([cm]?ts|tsx)$/.test(path);
