import { expect, onTestFinished } from 'vitest';
import { Metrics } from '../../src/features/status/metrics.ts';
import { createServer } from '../../src/server/index.ts';
import { newPipeline } from './stages.ts';

export async function newServer(settings = {}) {
  const pipeline = await newPipeline(settings);
  const app = await createServer(pipeline, new Metrics(pipeline));
  onTestFinished(() => app.close());
  const send = (url, more = {}) => app.inject({ url, ...more });
  async function json(url, body = undefined) {
    const response = await send(url, body && { method: 'POST', body });
    expect(response.statusCode, response.body).toBe(200);
    return response.json();
  }
  return { ...pipeline, app, send, json };
}
