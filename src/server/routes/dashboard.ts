import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { extname, join } from 'node:path';
import { packagePath } from '../../platform/package-path.ts';
import type { App } from '../api.ts';
import { HttpError } from '../failures.ts';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
};

/**
 * Serves the built files from memory, so that a request can never select a path on disk. Any other page gets
 * index.html, and the dashboard chooses the view.
 */
export function dashboardRoutes(app: App): void {
  const folder = packagePath('dist/web');
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : [];
  const files = new Map(
    names
      .filter((name) => statSync(join(folder, name)).isFile())
      .map((name) => [
        `/${name}`,
        { type: TYPES[extname(name)] ?? 'text/plain', body: readFileSync(join(folder, name)) },
      ]),
  );
  app.setNotFoundHandler(({ method, url }, reply) => {
    const path = url.split('?')[0] ?? '';
    const isPage = (method === 'GET' || method === 'HEAD') && !/^\/api(\/|$)/.test(path);
    const file = isPage && (files.get(path) ?? files.get('/index.html'));
    if (!file) throw new HttpError(404, 'There is no such route. /api/openapi.json lists the routes.');
    return reply.code(200).type(file.type).send(file.body);
  });
}
