import { readFileSync } from 'node:fs';

export interface Pem {
  ca?: string;
  cert?: string;
  key?: string;
}

/** Reads the PEM files. Setting a CA or a certificate turns TLS on, unless TLS is explicitly turned off. */
export function readTls(on: boolean | undefined, ca?: string, cert?: string, key?: string): Pem | undefined {
  if (!(on ?? Boolean(ca ?? cert))) return undefined;
  const read = (path?: string): string | undefined => path && readFileSync(path, 'utf8');
  return { ca: read(ca), cert: read(cert), key: read(key) };
}
