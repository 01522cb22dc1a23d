import { existsSync, readFileSync } from 'node:fs';
import * as z from 'zod';
import { messageOf, TocsinError } from '../../../domain/errors.ts';
import { packagePath } from '../../package-path.ts';
import { type Format, PARSERS, parsedCopyOf } from './data-formats.ts';

export function readBytes<Data>(file: string, parse: (bytes: Buffer) => Data): Data {
  const path = packagePath('data', file);
  try {
    return parse(readFileSync(path));
  } catch (error) {
    const problem = error instanceof z.ZodError ? z.prettifyError(error) : messageOf(error);
    throw new TocsinError(`Can't load ${path}: correct it, or install Tocsin again.\n${problem}`, { cause: error });
  }
}

export function readData<Data>(file: string, parse: (text: string) => Data): Data {
  return readBytes(file, (bytes) => parse(bytes.toString()));
}

export function parseData(text: string, format: Format): unknown {
  const copy = packagePath(parsedCopyOf(text, format));
  return existsSync(copy) ? JSON.parse(readFileSync(copy, 'utf8')) : PARSERS[format](text);
}

export function readYaml<Data>(file: string, schema: z.ZodType<Data>): Data {
  return readData(file, (text) => schema.parse(parseData(text, 'yaml')));
}

export function readCsv<Data>(file: string, schema: z.ZodType<Data>): Data {
  return readData(file, (text) => schema.parse(parseData(text, 'csv')));
}
