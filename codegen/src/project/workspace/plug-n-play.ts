import module from "node:module";

interface PnpApi {
  resolveToUnqualified(request: string, issuer: string): string | null;
}

/** The folder of a package that a file depends on, where Yarn's Plug'n'Play runs this command. Yarn lets us read its archives. */
export function pluggedFolder(name: string, importer: string): string | undefined {
  try {
    const api = (module as { findPnpApi?(path: string): PnpApi | null }).findPnpApi?.(importer);
    return api?.resolveToUnqualified(name, importer) ?? undefined;
  } catch {
    // Yarn throws for a package that the importer does not list.
    return undefined;
  }
}
