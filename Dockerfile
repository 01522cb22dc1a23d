# Debian, not Alpine: Temporal's worker and the model's runtime need glibc.
FROM node:20.20.2-bookworm-slim AS base
WORKDIR /opt/tocsin
ENV TOCSIN_HOME=/var/lib/tocsin TOCSIN_CACHE=/var/cache/tocsin

FROM base AS build
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts
COPY . .
RUN npm run build
# The model is built into the image, so that a new worker starts immediately and needs no internet access.
ARG TOCSIN_MODEL_HUB
RUN npx tsx deploy/fetch-model.ts
RUN npm prune --omit=dev --ignore-scripts

FROM base
# Temporal's worker verifies public certificates against the system's CA store, not Node's.
RUN apt-get update \
  && apt-get install --yes --no-install-recommends ca-certificates \
  && rm -rf /var/lib/apt/lists/*
COPY --from=build /opt/tocsin/node_modules node_modules
COPY --from=build --chown=node:node /var/cache/tocsin /var/cache/tocsin
COPY --from=build /opt/tocsin/dist dist
COPY package.json LICENSE NOTICE ./
COPY data data
COPY src/platform/postgres/migrations src/platform/postgres/migrations
RUN ln -s /opt/tocsin/dist/tocsin.js /usr/local/bin/tocsin \
  && install -d -o node -g node -m 700 /var/lib/tocsin
USER node
ENTRYPOINT ["tocsin"]
CMD ["up", "--json"]
