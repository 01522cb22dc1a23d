// The developer's own settings must not reach a test, or point it at real servers.
for (const name of Object.keys(process.env)) {
  if (name.startsWith('TOCSIN_') && !/^TOCSIN_(CACHE|MODEL_HUB)$/.test(name)) delete process.env[name];
}
