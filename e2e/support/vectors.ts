import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

export const vectorPath = (name) => resolve(process.env.TESSERA_VECTORS || 'e2e/vectors', name);

export const readVectors = (name) => JSON.parse(readFileSync(vectorPath(name), 'utf8'));
