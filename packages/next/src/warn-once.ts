const warned = new Set<string>();

export function warnOnce(message: string): void {
  if (!warned.has(message)) console.warn(`[expt] ${message}`);
  warned.add(message);
}
