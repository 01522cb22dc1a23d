import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { PreTrainedTokenizer } from '@xenova/transformers';
import onnx from 'onnxruntime-node';
import { messageOf, TocsinError } from '../../domain/errors.ts';
import type { Passage } from './passage.ts';

/** The length at which sentence-transformers truncates, including the opening and closing tokens. */
const MAX_TOKENS = 256;

/** A sentence-embedding model in transformers.js's layout: mean-pooled and normalised. */
export class Model {
  /** The special tokens that go before and after a text. */
  private readonly opening: number[];
  private readonly closing: number[];

  private constructor(
    private readonly tokenizer: PreTrainedTokenizer,
    private readonly session: onnx.InferenceSession,
  ) {
    const wrapped = tokenizer.encode('a');
    const bare = this.tokensOf('a');
    const start = wrapped.indexOf(bare[0] ?? -1);
    this.opening = wrapped.slice(0, start);
    this.closing = wrapped.slice(start + bare.length);
  }

  /** One thread per process, with one process per core, is faster than any way of sharing the cores in one process. */
  static async load(folder: string, threads = 1): Promise<Model> {
    const json = (name: string): object => JSON.parse(readFileSync(join(folder, name), 'utf8'));
    try {
      const quantized = join(folder, 'onnx/model_quantized.onnx');
      const session = await onnx.InferenceSession.create(
        existsSync(quantized) ? quantized : join(folder, 'onnx/model.onnx'),
        { intraOpNumThreads: threads, interOpNumThreads: 1, logSeverityLevel: 3 },
      );
      const config = existsSync(join(folder, 'tokenizer_config.json')) ? json('tokenizer_config.json') : {};
      const model = new Model(new PreTrainedTokenizer(json('tokenizer.json'), config), session);
      await model.check();
      return model;
    } catch (error) {
      throw new TocsinError(
        `The model in ${folder} can't be run: ${messageOf(error)}. Use a transformers.js model for feature extraction.`,
      );
    }
  }

  /** Throws if the model itself is at fault, whatever the text. */
  async check(): Promise<void> {
    await this.embed({ words: 'fever', labels: '' });
  }

  tokenize({ words, labels }: Passage): number[] {
    const room = MAX_TOKENS - this.opening.length - this.closing.length;
    const kept = this.tokensOf(labels).slice(0, room);
    return [...this.opening, ...this.tokensOf(words).slice(0, room - kept.length), ...kept, ...this.closing];
  }

  /** Embeds one text per call: an int8 vector depends on what it was batched with. */
  async embed(passage: Passage): Promise<Float32Array> {
    // Inference blocks the thread, so yield first to let heartbeats be sent.
    await nextTurn();
    const tokens = this.tokenize(passage);
    const inputs: Record<string, BigInt64Array> = {
      input_ids: BigInt64Array.from(tokens, BigInt),
      attention_mask: new BigInt64Array(tokens.length).fill(1n),
    };
    const feeds = this.session.inputNames.map((name) => [
      name,
      new onnx.Tensor('int64', inputs[name] ?? new BigInt64Array(tokens.length), [1, tokens.length]),
    ]);
    const outputs = await this.session.run(Object.fromEntries(feeds));
    const states = outputs.last_hidden_state ?? outputs.token_embeddings;
    if (!states) throw new Error('it has no output named last_hidden_state');
    return normalizedMean(states.data as Float32Array, tokens.length);
  }

  private tokensOf(text: string): number[] {
    return text ? this.tokenizer.encode(text, null, { add_special_tokens: false }) : [];
  }
}

function normalizedMean(states: Float32Array, tokens: number): Float32Array {
  const width = states.length / tokens;
  const sum = new Float64Array(width);
  for (let row = 0; row < states.length; row += width) {
    for (let i = 0; i < width; i++) sum[i] = (sum[i] as number) + (states[row + i] as number);
  }
  const length = Math.hypot(...sum);
  if (!(length > 0 && Number.isFinite(length))) throw new Error('the model returned no usable vector');
  return new Float32Array(sum.map((value) => value / length));
}
