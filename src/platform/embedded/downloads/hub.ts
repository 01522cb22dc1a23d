import { createWriteStream } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { messageOf, TocsinError } from '../../../domain/errors.ts';

export interface HubModel {
  hub: string;
  model: string;
  revision: string;
}

/** Streams one of a model's files into the folder. Returns false if the hub has no such file. */
export async function download({ hub, model, revision }: HubModel, path: string, folder: string): Promise<boolean> {
  try {
    const response = await fetch(`${hub.replace(/\/+$/, '')}/${model}/resolve/${revision}/${path}`);
    if (!response.ok || !response.body) {
      await response.body?.cancel();
      if (response.status === 404) return false;
      throw new Error(`HTTP ${response.status}`);
    }
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await pipeline(response.body, createWriteStream(join(folder, path)));
    return true;
  } catch (error) {
    const reason = messageOf((error as Error).cause ?? error);
    throw new TocsinError(
      `Could not fetch ${path} of ${model} from ${hub}: ${reason}. ` +
        "Check the network and the model's name, or set --embedding-model to a folder that contains the model.",
      { cause: error },
    );
  }
}
