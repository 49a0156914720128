# From the top of a fresh clone: docker build -f deploy/kubernetes/Dockerfile -t markbook .
FROM node:24-bookworm-slim
RUN apt-get update \
 && apt-get install -y --no-install-recommends bubblewrap ca-certificates python3-venv tini \
 && rm -rf /var/lib/apt/lists/* \
 && install -d -o node -g node /app /data /cache
USER 1000:1000
WORKDIR /app
COPY --chown=1000:1000 . .
ENV MARKBOOK_DATA=/data MARKBOOK_CACHE=/cache
RUN npm ci --include=dev \
 && node -e 'import("./bin/setup/build.js").then(async (b) => { await b.ensureBuilt("cli"); await b.ensureBuilt("web"); })'
# tini reaps what a killed sandbox leaves behind.
ENTRYPOINT ["tini", "--", "node", "bin/markbook.js"]
