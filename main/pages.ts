/** The files of a built page, as both the loopback server and Electron serve them. */
import { readFile } from 'node:fs/promises';
import { extname, join, sep } from 'node:path';

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "worker-src 'self'",
  "img-src 'self' data: blob:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const HEADERS = {
  'Content-Security-Policy': CONTENT_SECURITY_POLICY,
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-cache',
};

/** Nothing else is served. */
const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.ico': 'image/x-icon',
};

export const refusal = (status: number, message: string): Response =>
  new Response(message, { status, headers: HEADERS });

/** `pathname` is as in a URL. */
export async function servePage(folder: string, pathname: string): Promise<Response> {
  try {
    const path = join(folder, pathname === '/' ? 'index.html' : decodeURIComponent(pathname));
    const type = TYPES[extname(path)];
    if (type && path.startsWith(join(folder, sep))) {
      return new Response(await readFile(path), { headers: { ...HEADERS, 'Content-Type': type } });
    }
  } catch {
    // A malformed path and a missing file get the same answer.
  }
  return refusal(404, 'There is no such page.');
}
