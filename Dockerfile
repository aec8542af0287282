FROM node:22-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
RUN npm ci --include=dev --ignore-scripts
COPY . .
RUN node scripts/set-up.mjs --prepare && npm prune --omit=dev --ignore-scripts

FROM node:22-bookworm-slim
# ffmpeg converts the videos that players cannot show. Leave it out with --build-arg PACKAGES=
ARG PACKAGES=ffmpeg
RUN apt-get update \
  && apt-get install -y --no-install-recommends tini $PACKAGES \
  && rm -rf /var/lib/apt/lists/*
WORKDIR /app
COPY --from=build /app/package.json /app/canvas.schema.json /app/CHANGELOG.md /app/LICENSE ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/canvases canvases
COPY --from=build /app/docs docs
COPY --from=build /app/dist dist
RUN chmod +x dist/server/laurel.js \
  && ln -s /app/dist/server/laurel.js /usr/local/bin/laurel \
  && install -d -o node -g node -m 0700 /data /backups

USER node
ENV NODE_ENV=production LAUREL_HOST=0.0.0.0 LAUREL_DATA=/data
VOLUME /data
EXPOSE 4400
HEALTHCHECK --start-period=60s \
  CMD node -e "fetch(process.argv[1]).then(({ ok }) => process.exit(ok ? 0 : 1))" \
  "http://127.0.0.1:${LAUREL_PORT:-4400}${LAUREL_BASE_PATH}/readyz"
ENTRYPOINT ["tini", "--", "laurel"]
CMD ["serve"]
