import { useCity } from '../../src/domain/city/current.ts';
import { bundledCity } from '../../src/platform/city/folder.ts';

// The developer's own settings must not reach a test, or point it at real servers.
for (const name of Object.keys(process.env)) {
  if (name.startsWith('TOCSIN_') && !/^TOCSIN_(CACHE|MODEL_HUB)$/.test(name)) delete process.env[name];
}

useCity(bundledCity());
